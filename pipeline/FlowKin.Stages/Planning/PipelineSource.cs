namespace FlowKin.Stages.Planning;

/// <summary>All that a pipeline is planned from. A worker gets a copy, so the parameter file may be edited while jobs wait.</summary>
internal sealed record PipelineSource(string Path, string Text, IReadOnlyList<string> Overrides, IReadOnlyCollection<string>? Stages, string WorkingFolder);
