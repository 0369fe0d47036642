using System.CommandLine;
using FlowKin.Cli.Running;

namespace FlowKin.Cli.Commands;

/// <summary>A command that runs the tasks of a parameter file.</summary>
internal abstract class PipelineCommand : Subcommand
{
    private readonly Argument<string> _parameters = new("PARAMS") { Description = "The parameter file.", DefaultValueFactory = _ => "params.yaml" };
    private readonly ValueOption<string> _out = OptionKinds.Path("--out", "DIR").Described("Where the store and the results go.", "artifacts");
    private readonly Option<string[]> _set = new("--set") { HelpName = "KEY=VALUE", Description = "Override one parameter. May be repeated." };
    private readonly ValueOption<int> _jobs = OptionKinds.Jobs();
    private readonly Option<bool> _dryRun = new("--dry-run") { Arity = ArgumentArity.Zero, Description = "Show what would run and why, and write nothing." };

    protected PipelineCommand(string name, string description)
        : base(name, description)
    {
        Add(_parameters);
        Array.ForEach<Option>([_out, _set, _jobs, _dryRun], Add);
    }

    /// <summary>Null for the default ones.</summary>
    protected virtual IReadOnlyCollection<string>? Stages => null;

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var request = new RunRequest(given.GetRequiredValue(_parameters), _out.Read(given), _jobs.Read(given))
        {
            Overrides = given.GetValue(_set) ?? [],
            DryRun = given.GetValue(_dryRun),
            Stages = Stages,
        };
        using var interrupt = new Interrupt();
        using var run = ConsoleRun.Start(request, terminal, interrupt.Token);
        run.Finish();
    }
}
