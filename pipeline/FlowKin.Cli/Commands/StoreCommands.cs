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
        foreach (var fault in audit.Faults)
        {
            terminal.WriteLine(fault);
        }

        var artifacts = Wording.Count(audit.Artifacts, "artifact");
        if (audit.Faults.Count > 0)
        {
            var faults = Wording.Count(audit.Faults.Count, "fault");
            throw new IOException($"{faults} in a store of {artifacts}; a run rebuilds what it needs");
        }

        terminal.WriteLine($"{artifacts}, all sound.");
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
        : base("gc", "List the artifacts that no kept result needs.")
    {
        Add(_out);
        Add(_keep);
        Add(_delete);
    }

    public override IReadOnlyList<string> Examples { get; } =
    ["flowkin gc", "flowkin gc --keep ../figures-for-paper --delete"];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var keep = given.GetValue(_keep) ?? [];
        var delete = given.GetValue(_delete);
        if (Array.Find(keep, folder => !Directory.Exists(folder)) is { } missing)
        {
            throw new InputException($"--keep {missing}: no such folder");
        }

        var garbage = Garbage.Collect(_out.Read(given), keep, delete);
        if (garbage.Unneeded.Count > 0)
        {
            var rows = garbage.Unneeded.Select(entry => new[] { entry.Folder, Invariant($"{entry.Bytes / 1e6:F2}") });
            terminal.WriteTable(headings: ["In store/", "MB"], rows);
        }

        foreach (var folder in garbage.Spared)
        {
            terminal.Warn($"{folder} is not needed, but is left alone: FlowKin did not write all that it holds");
        }

        var megabytes = garbage.Unneeded.Sum(entry => entry.Bytes) / 1e6;
        var unneeded = Invariant($"{Wording.Count(garbage.Unneeded.Count, "folder")} ({megabytes:F1} MB)");
        var needed = Wording.Count(garbage.Needed, "artifact");
        terminal.WriteLine(
            delete
                ? $"Removed {unneeded}, and kept {needed}."
                : $"With --delete, this would remove {unneeded} and keep {needed}. Nothing was removed."
        );
    }
}
