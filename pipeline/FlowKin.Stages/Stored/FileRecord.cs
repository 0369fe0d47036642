namespace FlowKin.Stages.Stored;

/// <param name="Ceiling">The top of the fluorescence detector's range.</param>
internal sealed record FileRecord(double Ceiling, string Sha256, IReadOnlyList<Warning> Warnings);
