namespace FlowKin.Stages.Reports;

internal sealed record ConditionSummary(
    int Events, int Kept, double Ks, double Mean, IReadOnlyDictionary<string, int> Rejected,
    double FlowError, double FlowErrorNoise, double DimStrays, double BrightStrays);
