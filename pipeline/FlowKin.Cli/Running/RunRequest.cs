namespace FlowKin.Cli.Running;

/// <summary>What a user asked of the pipeline, through flowkin or the Nuke build.</summary>
public sealed record RunRequest(string ParameterFile, string OutFolder, int Jobs)
{
    /// <summary>KEY=VALUE, in the order given.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Only these stages and what they need; null for all.</summary>
    public IReadOnlyCollection<string>? Stages { get; init; }

    public Executor Executor { get; init; }

    public bool DryRun { get; init; }

    /// <summary>What decides the tasks and the printed answer, besides the content of files.</summary>
    internal IEnumerable<string> Identity() =>
        [
            Environment.CurrentDirectory,
            ParameterFile,
            OutFolder,
            Stages is null ? "*" : string.Join(' ', Stages),
            .. Overrides,
        ];
}

public enum Executor
{
    Local,
    Slurm,
}
