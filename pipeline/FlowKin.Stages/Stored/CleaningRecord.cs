namespace FlowKin.Stages.Stored;

/// <param name="Rejected">How many events each gate removed.</param>
/// <param name="Mean">Of the kept cells' fluorescence.</param>
/// <param name="Saturated">Kept cells at the top of the detector's range.</param>
internal sealed record CleaningRecord(int Events, int Kept, IReadOnlyDictionary<string, int> Rejected, double Mean, int Saturated, IReadOnlyList<Warning> Warnings);
