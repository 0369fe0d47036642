using FlowKin.Fitting;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Reports;

internal sealed record ConditionSummary(
    int Events, int Kept, double Ks, double? ReplicateKs, double Mean, IReadOnlyDictionary<string, int> Rejected,
    double FlowError, double FlowErrorNoise, Widening Widening, double DimStrays, double BrightStrays, Origins Inheritance);
