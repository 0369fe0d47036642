namespace FlowKin.Reporting.Experiment;

public sealed record ConditionDraws(string Name, ParameterDraws Activation, ParameterDraws Inactivation, ParameterDraws CycleVariation);
