using FlowKin.Kinetics;
using FlowKin.Reporting;
using MathNet.Numerics.Distributions;

namespace FlowKin.Reproduction;

internal static class TrajectoriesFigure
{
    private const string Caption =
        "Production at 100 a cycle, balanced by decay (top) or by regular division (bottom). "
        + "The means are equal, but division gives a far wider law than Poisson's.";

    public static Figure From(Trajectories trajectories)
    {
        var decay = trajectories.WithDecay;
        var division = trajectories.WithDivision;
        var range = ValueRange.Around(division.Steady, Scale.Linear);
        Panel[] panels =
        [
            Paths("Birth and death", trajectories.Times, decay).At(row: 0, column: 0),
            SteadyState("Poisson", PoissonLaw, decay, range).At(row: 0, column: 1),
            Paths("Birth and division", trajectories.Times, division).At(row: 1, column: 0),
            SteadyState("incomplete Gamma", IncompleteGammaLaw, division, range).At(row: 1, column: 1),
        ];
        return new Figure(Name: "trajectories", Title: "Division is not decay", Caption, panels) { Height = 420 };
    }

    private static double PoissonLaw(int count) => Poisson.PMF(Trajectories.MeanCount, count);

    private static double IncompleteGammaLaw(int count) =>
        ExactResults.RegularProbability(count, Trajectories.ProductionPerCycle);

    private static Panel Paths(string title, double[] times, ProcessCounts process)
    {
        List<Series> lines = [];
        foreach (var (index, path) in process.Paths.Index())
        {
            var name = $"cell {Numerals.Fixed(index + 1, 0)}";
            lines.Add(new Line(name, times, path) { Colour = Colour.Nth(2 * index), Thickness = 1 });
        }

        var countAxis = new Axis("count", "molecules") { Minimum = 0, Maximum = 240 };
        return new Panel(title, new Axis("time", "cycles"), countAxis, lines);
    }

    private static Panel SteadyState(string lawName, Func<int, double> law, ProcessCounts process, ValueRange range)
    {
        var histogram = new Sample(process.Steady, Scale.Linear).Histogram("simulated", range, bins: 45);
        int[] counts = [.. Enumerable.Range((int)range.Minimum, (int)(range.Maximum - range.Minimum))];
        var curve = new Line("exact law", X: [.. counts.Select(count => (double)count)], Y: [.. counts.Select(law)]);
        Series[] series = [histogram with { Colour = Colour.Orange }, curve with { Colour = Colour.Black }];
        var countAxis = range.ToAxis("count", "molecules");
        return new Panel($"Steady state: {lawName}", countAxis, new Axis("probability"), series);
    }
}
