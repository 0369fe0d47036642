namespace FlowKin.Reporting.Experiment;

/// <param name="AmountUnit">What β counts: "molecules", or "a.u." without calibration.</param>
public sealed record ExperimentDraws(TimeUnit TimeUnit, string AmountUnit, ParameterDraws Production, IReadOnlyList<ConditionDraws> Conditions);
