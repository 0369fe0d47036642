using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Laws;

/// <summary>How far a law lies from the truth: the Kullback–Leibler divergence, in nats a cell.</summary>
/// <param name="Flow">That of a flow, with its standard error <paramref name="FlowNoise"/>.</param>
/// <param name="Exact">What smoothing and interpolation cost an exact law.</param>
internal sealed record LawError(double Flow = 0, double FlowNoise = 0, double Exact = 0);

/// <summary>
/// The probabilities of the bins of a condition's samples, given one candidate's parameters. It is exact or a trained
/// flow, and what fits, samples or judges cannot tell which.
/// </summary>
internal abstract class Law
{
    /// <summary>Null if it serves wherever the prior allows.</summary>
    public virtual TrainingRegion? Region => null;

    /// <summary>A flow that was refined around the posterior comes with a widening that was measured there.</summary>
    public virtual Widening? MeasuredWidening => null;

    public abstract BinProbabilities Open(LawPrecision precision);

    /// <summary>Near these parameters, when it is opened with this precision.</summary>
    public abstract LawError ErrorAt(double[] parameters, LawPrecision precision, Rng random);

    /// <summary>How much the finite control adds to the variance of an estimate.</summary>
    public abstract ControlError ControlErrorAt(double[] parameters, Rng random);
}

/// <summary>A <see cref="Law"/> with its working memory, for one thread.</summary>
internal abstract class BinProbabilities
{
    /// <summary>Samples are visited in order of time, from the first.</summary>
    public abstract void MoveTo(ReadOnlySpan<double> parameters, int sample);

    /// <summary>Gives the sample that was moved to last a factor on its background, where that is fitted.</summary>
    public virtual void ScaleBackground(double logFactor) { }

    /// <summary>For the sample that was moved to last.</summary>
    /// <param name="masses">Padded to a multiple of four.</param>
    public abstract void Write(double logBrightness, Span<double> masses);
}
