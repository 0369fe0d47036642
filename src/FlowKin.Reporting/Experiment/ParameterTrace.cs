namespace FlowKin.Reporting.Experiment;

/// <param name="Condition">Empty for a parameter that all conditions share.</param>
/// <param name="Chains">The kept draws of each chain, in order.</param>
public sealed record ParameterTrace(string Condition, Label Symbol, string Unit, IReadOnlyList<IReadOnlyList<double>> Chains, double Rhat, double Ess)
{
    public Scale Scale { get; init; } = Scale.Log;
}
