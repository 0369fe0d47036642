using FlowKin.Fitting.Estimates;

namespace FlowKin.Analysis;

/// <summary>Whether a tube's cells call for a gene that switches.</summary>
public enum TubeVerdict
{
    /// <summary>Every model misses the cells, or the calculation failed. Nothing is claimed.</summary>
    NoModelFits,

    /// <summary>A gene that is always on explains the cells. The gene may still switch.</summary>
    SwitchingNotNeeded,

    /// <summary>No gene that is always on comes close to the cells.</summary>
    SwitchingNeeded,
}

/// <summary>What one tube says of its gene.</summary>
public sealed class TubeResult
{
    internal TubeResult(TubeVerdict verdict, IReadOnlyDictionary<string, QuantityEstimate> estimates)
    {
        Verdict = verdict;
        Estimates = estimates;
    }

    /// <summary>It decides which of the estimates can be identified.</summary>
    public TubeVerdict Verdict { get; }

    /// <summary>By the names in summary.json, such as "mean_production" and "f_active".</summary>
    public IReadOnlyDictionary<string, QuantityEstimate> Estimates { get; }

    /// <summary>Whether the chains behind all that is claimed have converged. If not, use no interval.</summary>
    public bool Converged { get; internal init; }

    /// <summary>Whether the cells are no brighter than the control. Production then has only an upper bound.</summary>
    public bool LikeControl { get; internal init; }

    /// <summary>Whether scatter shows the cells' sizes, so that each cell was divided by its size.</summary>
    public bool DividedBySize { get; internal init; }

    /// <summary>What went wrong, if the calculation failed.</summary>
    public string? Failure { get; internal init; }
}

/// <summary>What the data say of one quantity.</summary>
public sealed class QuantityEstimate
{
    private readonly Estimate _estimate;

    internal QuantityEstimate(Estimate estimate) => _estimate = estimate;

    /// <summary>Whether the data decide the value, rather than the prior. If not, quote only the bounds.</summary>
    public bool Identified => _estimate.Identified;

    /// <summary>The posterior's median.</summary>
    public double Median => _estimate.Median;

    /// <summary>The lower end of the 90% interval.</summary>
    public double Q05 => _estimate.Q05;

    /// <summary>The upper end of the 90% interval.</summary>
    public double Q95 => _estimate.Q95;

    /// <summary>For a quantity that is not identified, a 95% limit from below, if the data give one.</summary>
    public double? LowerBound => _estimate.LowerBound;

    /// <summary>For a quantity that is not identified, a 95% limit from above, if the data give one.</summary>
    public double? UpperBound => _estimate.UpperBound;

    /// <summary>Such as "molecules/h". It is empty for a share.</summary>
    public string Unit => _estimate.Unit;
}
