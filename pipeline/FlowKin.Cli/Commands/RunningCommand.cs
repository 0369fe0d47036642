using System.CommandLine;
using FlowKin.Cli.Running;

namespace FlowKin.Cli.Commands;

/// <summary>A command that runs the tasks of a parameter file.</summary>
internal abstract class RunningCommand : PipelineCommand
{
    private readonly ValueOption<int> _jobs = OptionKinds.Jobs();
    private readonly ValueOption<Executor> _executor = OptionKinds.Choice<Executor>("--executor").Described("Where the long tasks run.", "local");
    private readonly Option<bool> _dryRun = new("--dry-run") { Arity = ArgumentArity.Zero, Description = "Show what would run and why, and write nothing." };

    protected RunningCommand(string name, string description)
        : base(name, description) => Array.ForEach<Option>([_jobs, _executor, _dryRun], Add);

    /// <summary>Null for the default ones.</summary>
    protected virtual IReadOnlyCollection<string>? Stages => null;

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var request = ReadRequest(given) with { Jobs = _jobs.Read(given), Executor = _executor.Read(given), DryRun = given.GetValue(_dryRun), Stages = Stages };
        using var interrupt = new Interrupt();
        using var run = ConsoleRun.Start(request, terminal, interrupt.Token);
        run.Finish();
    }
}
