using System.CommandLine;
using FlowKin.Cli.Running;
using FlowKin.Stages;

namespace FlowKin.Cli.Commands;

/// <summary>A command about the tasks of a parameter file.</summary>
internal abstract class PipelineCommand : Subcommand
{
    protected PipelineCommand(string name, string description, Func<PipelineOptions, IReadOnlyList<Option>> optionsOf)
        : base(name, description)
    {
        Add(Parameters);
        foreach (var option in optionsOf(Shared))
        {
            Add(option);
        }
    }

    protected Argument<string> Parameters { get; } =
        new("PARAMS") { Description = "The parameter file.", DefaultValueFactory = _ => "params.yaml" };

    protected PipelineOptions Shared { get; } = new();
}

/// <summary>A command that runs the tasks of a parameter file.</summary>
internal abstract class RunningCommand : PipelineCommand
{
    private readonly Option<bool> _open = OptionKinds.Flag("--open", "Show the report in a browser at the end.");

    protected RunningCommand(string name, string description)
        : base(name, description, options => options.ForRunning) => Add(_open);

    /// <summary>Null for the default ones.</summary>
    protected virtual IReadOnlyCollection<string>? Stages => null;

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var request = Shared.ReadRun(given, given.GetRequiredValue(Parameters)) with { Stages = Stages };
        using var interrupt = new Interrupt();
        using var run = ConsoleRun.Start(request, terminal, interrupt.Token);
        run.Finish();
        if (given.GetValue(_open))
        {
            run.OpenReport();
        }
    }
}

internal sealed class RunCommand()
    : RunningCommand("run", "Fit the experiment in a parameter file. Only what has changed is computed again.")
{
    public override IReadOnlyList<string> Examples { get; } =
    [
        "flowkin run params.yaml",
        "flowkin run strain.yaml --out fits --set experiment.data=../fcs",
        "flowkin run --set mcmc.samples=20000 --dry-run",
    ];
}

internal sealed class CalibrateCommand()
    : RunningCommand(
        "calibrate",
        "Fit many simulated copies of an experiment, and see how often the intervals cover the truth."
    )
{
    public override IReadOnlyList<string> Examples { get; } =
    ["flowkin calibrate params.yaml", "flowkin calibrate --set calibration.datasets=50 --set calibration.cells=20000"];

    protected override IReadOnlyCollection<string> Stages => [Pipeline.CalibrationStage];
}
