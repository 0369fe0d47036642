using FlowKin.Reporting.Experiment;

namespace FlowKin.Reporting.Tests;

/// <summary>Courses that are silenced and recover in part, drawn from a formula.</summary>
internal static class SyntheticPulses
{
    private static readonly double[] Hours = [0, 48, 120, 168, 288, 400];

    public static ShownShares Shares(int pulses, int states)
    {
        var rate = new ShownRate("off, untreated", ["0.012 an hour", "(0.0081–0.023)", "half-time > 690 days"]);
        var gene = new ShownGene("a gene", "a note", [rate], [rate, rate], states == 3 ? (rate, rate) : null);

        Estimate[] Path(Func<double, double> share, bool exists) =>
            exists ? [.. Hours.Select(hour => new Estimate(hour, share(hour), 0.9 * share(hour), share(hour)))] : [];

        ShownPulse PulseOf(double washout) =>
            new(
                washout,
                [.. Hours.Select(hour => new BrightMoment(hour, Active(hour, washout), Fitted: 0.5))],
                Active: Path(hour => Active(hour, washout), exists: states > 1),
                Locked: Path(hour => Math.Min(hour, washout) / 400, exists: states > 2)
            );

        return new ShownShares("synthetic", 1e4, [.. Washouts(pulses).Select(PulseOf)], states > 1 ? gene : null);
    }

    public static ShownCourse Cells(int pulses)
    {
        double[] cells = [.. Enumerable.Range(0, 200).Select(cell => 100 * Math.Exp(cell / 30.0))];
        var moments =
            from hour in Hours
            from washout in Washouts(pulses)
            select new CourseMoment(hour, washout, cells, cells, RawMedian: 1);
        return new ShownCourse("synthetic", "no change", [.. moments], Paths: [], DividedBySize: false);
    }

    private static IEnumerable<double> Washouts(int pulses) =>
        Enumerable.Range(0, pulses).Select(pulse => 24.0 * pulse);

    private static double Active(double hour, double washout) => hour < washout ? 0.1 : 1 - (washout / 400);
}
