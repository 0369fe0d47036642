using FlowKin.Kinetics.Courses;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// A gene with memory: active ⇄ silent → locked. A silent cell locks only while a treatment has effect. An active one
/// locks at a small rate from time 0 on, treated or not. Cells that were locked before then count as dark ones, so a
/// steady culture is the two-state gene's. Only the recovery after a wash-out tells a silent cell from a locked one.
/// </summary>
internal sealed class ThreeStateModel(Culture culture) : TwoStateModel(culture)
{
    public const string Key = "three-state";

    public override string Name => Key;

    public override string Description => "A three-state gene, whose silent cells can lock for good,";

    public override bool CanLock => true;

    public override IReadOnlyList<ModelParameter> ParametersInTime => LockingRates.Parameters;

    public override IReadOnlyList<RateInTime> RatesInTime => LockingRates.Rates;

    public override Response InTime(Response response, ReadOnlySpan<double> parametersInTime) =>
        LockingRates.AddTo(response, parametersInTime);
}

/// <summary>The same gene, where silent and locked cells still make a share of β.</summary>
internal sealed class LeakyThreeStateModel(Culture culture) : LeakyModel(culture)
{
    public override string Name => ThreeStateModel.Key;

    public override string Description => "A three-state gene that leaks, and whose silent cells can lock for good,";

    public override bool CanLock => true;

    public override IReadOnlyList<ModelParameter> ParametersInTime => LockingRates.Parameters;

    public override IReadOnlyList<RateInTime> RatesInTime => LockingRates.Rates;

    public override Response InTime(Response response, ReadOnlySpan<double> parametersInTime) =>
        LockingRates.AddTo(response, parametersInTime);
}

/// <summary>What a third state adds to a gene.</summary>
file static class LockingRates
{
    private static readonly ModelParameter LockOfActive = new(
        Name: "lambda_lock",
        Meaning: "The rate at which an active gene goes silent for good, per cycle.",
        Lowest: 1e-6,
        Highest: 1,
        Prior: new(LogMean: -6, LogSd: 1.5)
    )
    {
        Doubt = 2,
    };

    private static readonly ModelParameter LockOfSilent = new(
        Name: CourseModel.After + "lambda_lock",
        Meaning: "The rate at which a silent gene locks during the treatment, per cycle.",
        Lowest: Limits.SmallestRate,
        Highest: Limits.LargestRate,
        Prior: new(LogMean: -2, LogSd: 2)
    );

    public static IReadOnlyList<ModelParameter> Parameters { get; } = [LockOfActive, LockOfSilent];

    public static IReadOnlyList<RateInTime> Rates { get; } =
    [
        new(LockOfActive.Name, "the rate of locking from active", response => response.Before.Locking.FromActive),
        new(LockOfSilent.Name, "the rate of locking", response => response.After.Locking.FromSilent),
    ];

    public static Response AddTo(Response response, ReadOnlySpan<double> parametersInTime)
    {
        var untreated = new Locking(FromActive: Math.Exp(parametersInTime[0]), FromSilent: 0);
        var treated = untreated with { FromSilent = Math.Exp(parametersInTime[1]) };
        return response with
        {
            Before = response.Before with { Locking = untreated },
            After = response.After with { Locking = treated },
        };
    }
}
