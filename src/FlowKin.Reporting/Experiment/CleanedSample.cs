namespace FlowKin.Reporting.Experiment;

/// <param name="Reasons">Why each event was removed; null or empty for one that was kept.</param>
public sealed record CleanedSample(
    string Name, IReadOnlyList<string?> Reasons, Channel Size, Channel Fluorescence, Channel? SizeHeight = null, Channel? Granularity = null);
