using System.CommandLine;
using FlowKin.Cli.Running;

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
