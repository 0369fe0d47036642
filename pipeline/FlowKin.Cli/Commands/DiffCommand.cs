using System.CommandLine;
using FlowKin.Cli.Running;
using FlowKin.Stages;

namespace FlowKin.Cli.Commands;

internal sealed class DiffCommand : Subcommand
{
    private readonly Argument<string> _first = new("A") { Description = "A folder of results." };
    private readonly Argument<string> _second = new("B") { Description = "Another." };

    public DiffCommand()
        : base("diff", "Show which parameters and inputs differ between two results, and how far each estimate moved.")
    {
        Add(_first);
        Add(_second);
    }

    public override IReadOnlyList<string> Examples { get; } =
    ["flowkin diff before/results/my-strain artifacts/results/my-strain"];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        foreach (var digest in ResultDiff.Of(given.GetRequiredValue(_first), given.GetRequiredValue(_second)))
        {
            RunSummary.WriteDigest(digest, terminal);
        }
    }
}
