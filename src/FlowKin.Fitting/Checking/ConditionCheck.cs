using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Laws;
using FlowKin.Fitting.Replicates;
using FlowKin.Inference.Diagnostics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Checking;

/// <summary>"verdict" in summary.json: what a condition's checks found, as true or false.</summary>
/// <param name="LikeControl">The cells are no brighter than the control.</param>
/// <param name="NearlyAlwaysOn">A gene that could switch is active nearly all the time.</param>
/// <param name="IsCutOff">The draws meet the edge of a flow's training region.</param>
internal sealed record FitVerdict(
    bool Fits,
    bool LikeControl,
    bool NearlyAlwaysOn,
    bool ReplicatesAgree,
    bool LikelihoodIsAccurate,
    bool IsCutOff
);

/// <summary>One sample beside fresh simulations from the chosen candidate.</summary>
/// <param name="Brightness">Its fitted factor.</param>
/// <param name="FlowError">In nats a cell.</param>
internal sealed record SampleCheck(
    double Hour,
    double Ks,
    double Brightness,
    double FlowError,
    double DimStrays,
    double BrightStrays
)
{
    /// <summary>Of all the cells, by the gene. Null unless it is a course that needs switching.</summary>
    public Interval? ActiveShare { get; init; }

    /// <summary>Null also for a gene that cannot lock.</summary>
    public Interval? LockedShare { get; init; }
}

/// <summary>One condition, held against fresh simulations and against itself.</summary>
/// <param name="Samples">None if the calculation failed.</param>
/// <param name="Widening">That of the chosen candidate.</param>
/// <param name="Acceptances">Of the chains behind what is claimed.</param>
internal sealed record ConditionCheck(
    Verdict Verdict,
    IReadOnlyList<SampleCheck> Samples,
    Widening Widening,
    LawError Error,
    IReadOnlyList<double> Acceptances
)
{
    public bool LikelihoodIsAccurate { get; init; } = true;

    /// <summary>The coordinates along which the draws meet the edge of a flow's training region.</summary>
    public IReadOnlyList<string> Pressed { get; init; } = [];

    /// <summary>Null unless it is a tube of several files.</summary>
    public ReplicateCheck? Replicates { get; init; }

    /// <summary>Null unless those are kept apart.</summary>
    public ReplicateShifts? Shifts { get; init; }

    /// <summary>Null unless it is a tube with a control.</summary>
    public Origins? Origins { get; init; }

    /// <summary>For a tube, a few of the gene's draws, for a figure of its law.</summary>
    public IReadOnlyList<double[]> DrawsOfGene { get; init; } = [];

    /// <summary>Null for a tube.</summary>
    public QuantilePaths? Paths { get; init; }

    /// <summary>One for each length of pulse. None unless it is a course that needs switching.</summary>
    public IReadOnlyList<SharePath> Shares { get; init; } = [];

    /// <summary>The 99th percentile of the background that was assumed or fitted, for a cell of mean size.</summary>
    public double TopOfBackground { get; init; }

    public static ConditionCheck Failed(string cause) =>
        new(Verdict.Failed(cause), Samples: [], Widening.None, new LawError(), Acceptances: []);

    /// <summary>That of the median sample. With no fit it is 1, the largest that there can be.</summary>
    public double Ks() => Samples.Select(sample => sample.Ks).DefaultIfEmpty(1).Median();

    public FitVerdict Found() =>
        new(
            Fits: Verdict.Switching != SwitchingVerdict.NoModelFits,
            LikeControl: Verdict.Brightness == Brightness.LikeControl,
            Verdict.IsNearlyAlwaysOn(),
            ReplicatesAgree: Replicates?.Agree ?? true,
            LikelihoodIsAccurate,
            IsCutOff: Pressed.Count > 0
        );
}

/// <summary>
/// Evenly spaced quantiles of simulated readings, for the figures. Each is empty where there is no such fit.
/// </summary>
/// <param name="OfSamples">Under the chosen candidate, with each sample's own brightness.</param>
/// <param name="OfGene">For a tube: under the gene, over its posterior.</param>
/// <param name="OfRival">For a tube: under the best rival.</param>
internal sealed record SimulatedCells(IReadOnlyList<double[]> OfSamples, double[] OfGene, double[] OfRival)
{
    public static SimulatedCells None { get; } = new([], [], []);
}
