using System.CommandLine;
using FlowKin.Cli.Running;
using FlowKin.Stages;

namespace FlowKin.Cli.Commands;

/// <summary>A command about the tasks of a parameter file.</summary>
internal abstract class PipelineCommand : Subcommand
{
    private readonly Argument<string> _parameters = new("PARAMS") { Description = "The parameter file.", DefaultValueFactory = _ => "params.yaml" };
    private readonly ValueOption<string> _out = OptionKinds.Out();
    private readonly Option<string[]> _set = new("--set") { HelpName = "KEY=VALUE", Description = "Override one parameter. May be repeated." };

    protected PipelineCommand(string name, string description)
        : base(name, description)
    {
        Add(_parameters);
        Array.ForEach<Option>([_out, _set], Add);
    }

    protected RunRequest ReadRequest(ParseResult given) => new(given.GetRequiredValue(_parameters), _out.Read(given), Jobs: 1) { Overrides = given.GetValue(_set) ?? [] };
}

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

internal sealed class RunCommand() : RunningCommand("run", "Fit the experiment in a parameter file. Only what has changed is computed again.")
{
    public override IReadOnlyList<string> Examples { get; } =
    [
        "flowkin run params.yaml",
        "flowkin run strain.yaml --out fits --set experiment.data=../fcs",
        "flowkin run --set mcmc.samples=20000 --dry-run",
    ];
}

internal sealed class CalibrateCommand() : RunningCommand("calibrate", "Fit many simulated copies of an experiment, and see how often the intervals cover the truth.")
{
    public override IReadOnlyList<string> Examples { get; } = ["flowkin calibrate params.yaml", "flowkin calibrate --set calibration.datasets=50 --set calibration.cells=20000"];

    protected override IReadOnlyCollection<string> Stages => [Pipeline.CalibrationStage];
}
