namespace FlowKin.Stages.Reports;

internal sealed record CleaningSummary(int Events, int Kept, double Mean, IReadOnlyDictionary<string, int> Rejected);
