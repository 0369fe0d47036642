using FlowKin.Flows;

namespace FlowKin.Fitting;

/// <summary>The likelihood of one condition's binned cells, with room for strays.</summary>
public sealed class ConditionLikelihood
{
    private readonly BinMasses _masses;
    private readonly Strays _strays;
    private readonly double[] _counts;

    public ConditionLikelihood(Condition condition, Flow flow)
        : this(condition, MassesOf(condition, new BinnedFlow(flow, condition.Bins))) { }

    internal ConditionLikelihood(Condition condition, BinMasses masses)
    {
        _masses = masses;
        _counts = [.. condition.Counts, .. new double[-condition.Counts.Length & 3]];
        _strays = new Strays(condition, _counts.Length);
    }

    public double LogLikelihood(ReadOnlySpan<double> parameters)
    {
        Span<double> masses = stackalloc double[_counts.Length];
        Masses(parameters, masses);
        return BinnedFlow.LogLikelihood(_counts, masses);
    }

    /// <summary>Each bin's probability, strays included, and then some padding.</summary>
    public double[] Masses(ReadOnlySpan<double> parameters)
    {
        var masses = new double[_counts.Length];
        Masses(parameters, masses);
        return masses;
    }

    public (double Dim, double Bright) StrayShares(ReadOnlySpan<double> parameters) =>
        Masses(parameters, new double[_counts.Length]);

    /// <param name="masses">Padded to a multiple of four.</param>
    internal void WriteMasses(ReadOnlySpan<double> parameters, Span<double> masses) => Masses(parameters, masses);

    internal double[] MassesWithoutStrays(ReadOnlySpan<double> parameters)
    {
        var masses = new double[_counts.Length];
        _masses(parameters, masses);
        return masses;
    }

    internal double[] BestOf(IEnumerable<double[]> draws) => draws.MaxBy(draw => LogLikelihood(draw))!;

    private static BinMasses MassesOf(Condition condition, BinnedFlow flow) =>
        (parameters, masses) => flow.Masses(condition.Simulator.Model.Features(parameters), masses);

    private (double Dim, double Bright) Masses(ReadOnlySpan<double> parameters, Span<double> masses)
    {
        _masses(parameters, masses);
        return _strays.AddTo(masses);
    }
}
