using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using Estimate = FlowKin.Fitting.Estimates.Estimate;

namespace FlowKin.Summaries.Figures;

/// <summary>Each course's bright, active and locked shares, beside its gene.</summary>
internal static class SharePlots
{
    public static Figure Of(
        string channel,
        IEnumerable<ConditionRecord> courses,
        IReadOnlyDictionary<string, Estimate> estimates
    ) => SharesFigure.From(channel, [.. courses.Select(course => Shown(course, estimates))]);

    private static ShownShares Shown(ConditionRecord record, IReadOnlyDictionary<string, Estimate> estimates)
    {
        var name = record.Design.Name;
        Estimate? Find(string quantity) => estimates.Find(name, quantity);

        // A course whose calculation failed has no checks of its samples, but they were measured all the same.
        var samples = record.Samples.Index();
        var byPulse = samples.GroupBy(sample => sample.Item.Washout, sample => Moment(record, sample.Index));
        List<ShownPulse> pulses = [];
        foreach (var pulse in byPulse.OrderBy(pulse => pulse.Key ?? double.PositiveInfinity))
        {
            var path = record.Check.Shares.FirstOrDefault(shares => shares.Washout == pulse.Key);
            pulses.Add(new ShownPulse(pulse.Key, [.. pulse], Along(path, path?.Active), Along(path, path?.Locked)));
        }

        var switches = record.Check.Verdict.Switching == SwitchingVerdict.Needed;
        return new ShownShares(name, record.Threshold(), pulses, switches ? GeneOf(record, Find) : null);
    }

    private static BrightMoment Moment(ConditionRecord record, int sample) =>
        new(
            record.Samples[sample].Hour,
            Measured: record.BrightShareOf(sample) ?? double.NaN,
            Fitted: record.FittedBrightShareOf(sample) ?? double.NaN
        );

    private static Reporting.Estimate[] Along(SharePath? path, Interval[]? shares) =>
        path is null || shares is null
            ? []
            :
            [
                .. path.Hours.Zip(shares, (hour, share) =>
                    new Reporting.Estimate(hour, share.Median, share.Q05, share.Q95)
                ),
            ];

    private static ShownGene GeneOf(ConditionRecord record, Func<string, Estimate?> find)
    {
        var verdict = record.Check.Verdict;
        var unit = DurationUnit.Fitting(record.Samples[^1].Hour);
        ShownRate Rate(string name, string quantity) => new(name, Lines(find(quantity), unit));

        // A rate that may have changed is shown twice, so that the diagram does not claim that it stayed.
        Change[] possible = [.. verdict.Alternatives.Append(verdict.Changes()).SelectMany(changes => changes)];
        ShownRate[] Step(string name, string quantity, Change change) =>
            possible.Contains(change)
                ? [Rate($"{name}, untreated", quantity), Rate($"{name}, treated", CourseModel.After + quantity)]
                : [Rate(name, quantity)];

        var locking = (
            Rate("lock, from active", Quoted.Locking),
            Rate("lock, treated", CourseModel.After + Quoted.Locking)
        );
        return new ShownGene(
            $"{record.Design.Name}: {verdict.GeneName()} gene",
            record.Chains is { Converged: false }
                ? "do not quote: its chains have not converged"
                : Note(verdict, find(Quoted.Leak)),
            On: Step("on", Quoted.Activation, Change.Activation),
            Off: Step("off", Quoted.Inactivation, Change.Inactivation),
            record.GeneLocks() ? locking : null
        );
    }

    /// <summary>A half-time is ln 2 over the rate, so the rate's lower bound is an upper one for it.</summary>
    private static string[] Lines(Estimate? perHour, DurationUnit unit)
    {
        string Rate(double rate) => Wording.Number(unit.Rate(rate), digits: 2);

        return perHour switch
        {
            { Identified: true } =>
            [
                $"{Rate(perHour.Median)} {unit.Per}",
                $"({Rate(perHour.Q05)}–{Rate(perHour.Q95)})",
                $"half-time {HalfTime(perHour.Median)}",
            ],
            { LowerBound: { } lower, UpperBound: { } upper } =>
            [
                $"{Rate(lower)} to {Rate(upper)} {unit.Per}",
                "half-time between",
                $"{HalfTime(upper)} and {HalfTime(lower)}",
            ],
            { LowerBound: { } lower } => [$"above {Rate(lower)} {unit.Per}", $"half-time < {HalfTime(lower)}"],
            { UpperBound: { } upper } => [$"below {Rate(upper)} {unit.Per}", $"half-time > {HalfTime(upper)}"],
            _ => ["not determined"],
        };
    }

    private static string HalfTime(double perHour)
    {
        var hours = Math.Log(2) / perHour;
        return DurationUnit.Fitting(hours).Written(hours, digits: 2);
    }

    private static string Note(Verdict verdict, Estimate? leak)
    {
        List<string> notes = [];
        if (leak is not null)
        {
            notes.Add($"leak when silent: {Wording.Answer(leak, Wording.Percent)}");
        }

        Change[] unseen = [.. verdict.Changes().Where(change => change is Change.Production or Change.Loss)];
        if (unseen.Length > 0)
        {
            notes.Add($"{CourseFindings.Named(unseen)} changed");
        }

        return notes.Count > 0 ? string.Join("; ", notes) : "rates, with 90% intervals";
    }
}
