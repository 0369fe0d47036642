namespace FlowKin.Reporting.Experiment;

public enum TimeUnit
{
    Hour,
    Cycle,
}
