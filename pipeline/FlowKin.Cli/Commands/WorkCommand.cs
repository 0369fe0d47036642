using System.CommandLine;
using FlowKin.Cli.Progress;
using FlowKin.Cli.Running;
using FlowKin.Engine.Slurm;
using FlowKin.Stages;

namespace FlowKin.Cli.Commands;

/// <summary>What a Slurm job runs. Users never call it.</summary>
internal sealed class WorkCommand : Subcommand
{
    private const string Word = "slurm-worker";

    private readonly Argument<string> _batch = new("BATCH");

    public WorkCommand()
        : base(Word, "Run one task of a Slurm batch.")
    {
        Hidden = true;
        Add(_batch);
    }

    /// <summary>
    /// This very program: through dotnet where that started it, as the Nuke build does, and else by its own launcher.
    /// </summary>
    public static IReadOnlyList<string> Self =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(WorkCommand).Assembly.Location, Word]
            : [Environment.ProcessPath!, Word];

    public override IReadOnlyList<string> Examples => [];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        using var interrupt = new Interrupt();
        using var watcher = new TaskWatcher(ProgressDisplay.For(terminal));
        SlurmWorker.Run(
            given.GetRequiredValue(_batch),
            plan => Pipeline.Replan(plan).Graph,
            watcher.Observe,
            Failure.IsBadInput,
            interrupt.Token
        );
    }
}
