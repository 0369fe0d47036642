using System.CommandLine;
using FlowKin.Engine;
using FlowKin.Engine.Upkeep;
using static System.FormattableString;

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
        terminal.WriteLine(
            audit.Faults.Count == 0
                ? $"{Wording.Count(audit.Artifacts, "artifact")}, all sound."
                : throw new IOException(
                    $"{Wording.Count(audit.Faults.Count, "fault")} in a store of {Wording.Count(audit.Artifacts, "artifact")}; a run rebuilds what it needs"
                )
        );
    }
}

internal sealed class GcCommand : Subcommand
{
    private readonly ValueOption<string> _out = OptionKinds.Out();
    private readonly Option<string[]> _keep = new("--keep")
    {
        HelpName = "DIR",
        Description = "Also keep what the results in this folder need. May be repeated.",
    };
    private readonly Option<bool> _delete = OptionKinds.Flag("--delete", "Remove them.");

    public GcCommand()
        : base("gc", "List the artifacts that no kept result needs.") =>
        Array.ForEach<Option>([_out, _keep, _delete], Add);

    public override IReadOnlyList<string> Examples { get; } =
    ["flowkin gc", "flowkin gc --keep ../figures-for-paper --delete"];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var (keep, delete) = (given.GetValue(_keep) ?? [], given.GetValue(_delete));
        if (Array.Find(keep, folder => !Directory.Exists(folder)) is { } missing)
        {
            throw new InputException($"--keep {missing}: no such folder");
        }

        var garbage = Garbage.Collect(_out.Read(given), keep, delete);
        if (garbage.Unneeded.Count > 0)
        {
            terminal.WriteTable(
                ["In store/", "MB"],
                garbage.Unneeded.Select(own => new[] { own.Folder, Invariant($"{own.Bytes / 1e6:F2}") })
            );
        }

        garbage
            .Spared.ToList()
            .ForEach(folder =>
                terminal.Warn($"{folder} is not needed, but is left alone: FlowKin did not write all that it holds")
            );
        var amount = Invariant(
            $"{Wording.Count(garbage.Unneeded.Count, "folder")} ({garbage.Unneeded.Sum(own => own.Bytes) / 1e6:F1} MB)"
        );
        terminal.WriteLine(
            delete
                ? $"Removed {amount}, and kept {Wording.Count(garbage.Needed, "artifact")}."
                : $"With --delete, this would remove {amount} and keep {Wording.Count(garbage.Needed, "artifact")}. Nothing was removed."
        );
    }
}
