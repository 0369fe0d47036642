using System.CommandLine;
using FlowKin.Cli.Inspecting;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Gates;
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

    private readonly ValueOption<string> _gates = OptionKinds
        .Path("--gates", "GATES")
        .Described("A FlowJo 10 workspace or a Gating-ML 2.0 file, whose populations are counted.");

    public InspectCommand()
        : base("inspect", "Show the events and channels of an FCS file.")
    {
        Add(_file);
        Add(_json);
        Add(_gates);
    }

    public override IReadOnlyList<string> Examples { get; } =
    [
        "flowkin inspect sample.fcs",
        "flowkin inspect sample.fcs --json",
        "flowkin inspect sample.fcs --gates analysis.wsp",
    ];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var path = given.GetRequiredValue(_file);
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder; expected an FCS file");
        }

        var dataSets = EventFiles.Read(path, EventFiles.FormatOf(path));
        var gates = given.GetValue(_gates) is null ? null : GateFile.Read(_gates.Read(given));
        var populations = gates is null
            ? []
            : dataSets.Select(dataSet => PopulationCounts.Of(gates, path, dataSet)).ToList();
        foreach (var (index, dataSet) in dataSets.Index())
        {
            var source = dataSets.Count == 1 ? path : FormattableString.Invariant($"{path}, data set {index + 1}");
            foreach (
                var warning in dataSet.Metadata.Warnings.Concat(populations.ElementAtOrDefault(index)?.Notes ?? [])
            )
            {
                terminal.Warn($"{source}: {warning.Message}");
            }
        }

        if (given.GetValue(_json))
        {
            terminal.Output.WriteLine(FcsJson.Of(dataSets, populations));
        }
        else
        {
            FcsSummary.Write(dataSets, populations, terminal);
        }

        if (populations.SelectMany(counts => counts.Faults).Distinct().ToArray() is [_, ..] faults)
        {
            throw new InputException(string.Join(' ', faults));
        }
    }
}
