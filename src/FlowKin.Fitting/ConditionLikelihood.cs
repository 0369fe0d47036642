using FlowKin.Flows;

namespace FlowKin.Fitting;

/// <summary>The likelihood of one condition's binned cells under a flow, with room for strays.</summary>
public sealed class ConditionLikelihood
{
    private readonly Condition _condition;
    private readonly BinnedFlow _flow;
    private readonly Strays _strays;
    private readonly double[] _counts;

    public ConditionLikelihood(Condition condition, Flow flow)
    {
        _condition = condition;
        _flow = new BinnedFlow(flow, condition.Bins);
        _strays = new Strays(condition, _flow.Length);
        _counts = _flow.Padded(condition.Counts);
    }

    public double LogLikelihood(ReadOnlySpan<double> parameters)
    {
        Span<double> masses = stackalloc double[_flow.Length];
        Masses(parameters, masses);
        return BinnedFlow.LogLikelihood(_counts, masses);
    }

    /// <summary>Each bin's probability, strays included, and then some padding.</summary>
    public double[] Masses(ReadOnlySpan<double> parameters)
    {
        var masses = new double[_flow.Length];
        Masses(parameters, masses);
        return masses;
    }

    public (double Dim, double Bright) StrayShares(ReadOnlySpan<double> parameters) => Masses(parameters, new double[_flow.Length]);

    private (double Dim, double Bright) Masses(ReadOnlySpan<double> parameters, Span<double> masses)
    {
        _flow.Masses(_condition.Simulator.Model.Features(parameters), masses);
        return _strays.AddTo(masses);
    }
}
