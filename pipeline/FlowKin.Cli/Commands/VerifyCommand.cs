using System.CommandLine;
using FlowKin.Engine.Upkeep;

namespace FlowKin.Cli.Commands;

internal sealed class VerifyCommand : Subcommand
{
    private readonly ValueOption<string> _out = OptionKinds.Out();

    public VerifyCommand()
        : base("verify", "Hash every artifact in the store again, and name those that are damaged.") => Add(_out);

    public override IReadOnlyList<string> Examples { get; } = ["flowkin verify --out artifacts"];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var audit = StoreAudit.Of(_out.Read(given));
        audit.Faults.ToList().ForEach(terminal.WriteLine);
        terminal.WriteLine(audit.Faults.Count == 0
            ? $"{Wording.Count(audit.Artifacts, "artifact")}, all sound."
            : throw new IOException($"{Wording.Count(audit.Faults.Count, "fault")} in a store of {Wording.Count(audit.Artifacts, "artifact")}; a run rebuilds what it needs"));
    }
}
