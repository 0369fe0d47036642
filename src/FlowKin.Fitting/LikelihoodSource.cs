using FlowKin.Flows;

namespace FlowKin.Fitting;

/// <summary>Writes each bin's probability. The span may be padded.</summary>
internal delegate void BinMasses(ReadOnlySpan<double> parameters, Span<double> masses);

/// <summary>Where the probabilities of a tube's bins come from under its gene, and how far they are believed.</summary>
internal abstract record LikelihoodSource(Widening Widening)
{
    /// <summary>Null if it serves everywhere.</summary>
    public virtual TrainingRegion? Region => null;

    /// <summary>For one thread.</summary>
    public abstract ConditionLikelihood Over(Condition condition);

    /// <summary>Good enough to find where a chain should start, and no dearer far from the posterior.</summary>
    public virtual ConditionLikelihood RoughlyOver(Condition condition) => Over(condition);

    /// <summary>For chains that range widely and decide no estimate of the kinetics.</summary>
    public virtual LikelihoodSource Coarser() => this;
}

internal sealed record FlowSource(Flow Flow, TrainingRegion Trained, Widening Widening) : LikelihoodSource(Widening)
{
    public FlowSource(Surrogate surrogate)
        : this(surrogate.Flow, surrogate.Region, surrogate.Widening) { }

    public override TrainingRegion Region => Trained;

    public override ConditionLikelihood Over(Condition condition) => new(condition, Flow);
}
