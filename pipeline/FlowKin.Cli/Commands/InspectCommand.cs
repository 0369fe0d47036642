using System.CommandLine;
using FlowKin.Cli.Inspecting;
using FlowKin.Cytometry;
using FlowKin.Engine;

namespace FlowKin.Cli.Commands;

internal sealed class InspectCommand : Subcommand
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "An FCS file, version 2.0 to 3.2, or a table of events.",
    };
    private readonly Option<bool> _json = OptionKinds.Flag(
        "--json",
        "Print each channel's sum, least and greatest stored value as JSON."
    );

    public InspectCommand()
        : base("inspect", "Show the events and channels of an FCS file.")
    {
        Add(_file);
        Add(_json);
    }

    public override IReadOnlyList<string> Examples { get; } =
    ["flowkin inspect sample.fcs", "flowkin inspect sample.fcs --json"];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var path = given.GetRequiredValue(_file);
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder; expected an FCS file");
        }

        var dataSets = EventFiles.Read(path, EventFiles.FormatOf(path));
        foreach (var (index, dataSet) in dataSets.Index())
        {
            var source = dataSets.Count == 1 ? path : FormattableString.Invariant($"{path}, data set {index + 1}");
            foreach (var warning in dataSet.Metadata.Warnings)
            {
                terminal.Warn($"{source}: {warning.Message}");
            }
        }

        if (given.GetValue(_json))
        {
            terminal.Output.WriteLine(FcsJson.Of(dataSets));
        }
        else
        {
            FcsSummary.Write(dataSets, terminal);
        }
    }
}
