namespace FlowKin.Reporting.Experiment;

public sealed record ExperimentFit(FluorescenceAxis Axis, IReadOnlyList<double> ControlCells, IReadOnlyList<ConditionFit> Conditions);
