using System.Text.Json.Serialization;
using FlowKin.Engine;
using FlowKin.Stages;
using static System.FormattableString;

namespace FlowKin.Cli.Running;

/// <summary>What a run leaves on standard output.</summary>
internal static class RunSummary
{
    public static string Spell(TaskOutcome outcome) => outcome.ToString().ToLowerInvariant();

    public static void WriteDigest(Digest digest, Terminal terminal)
    {
        terminal.WriteLine();
        foreach (var line in digest.Lead.Prepend(digest.Title))
        {
            terminal.WriteLine(line);
        }

        if (digest.Rows.Count > 0)
        {
            terminal.WriteTable(digest.Headings, digest.Rows);
        }

        foreach (var warning in digest.Warnings)
        {
            terminal.WriteLine($"Warning: {warning}");
        }
    }

    public static void WriteFiles(string folder, IReadOnlyList<string> files, Terminal terminal)
    {
        var entries = files
            .Select(file => file.Split('/') is [var subfolder, _, ..] ? subfolder + "/" : file)
            .Distinct();
        terminal.WriteLine($"Results are in {folder}: {string.Join(", ", entries)}");
        terminal.WriteLine();
    }

    public static void WriteTally(
        IReadOnlyList<TaskOutcome> outcomes,
        TimeSpan elapsed,
        string outFolder,
        Terminal terminal
    )
    {
        var counts = Enum.GetValues<TaskOutcome>()
            .Where(outcome => outcome is TaskOutcome.Ran or TaskOutcome.Cached || outcomes.Contains(outcome))
            .Select(outcome => Invariant($"{outcomes.Count(other => other == outcome)} {Spell(outcome)}"));
        terminal.WriteLine(
            $"{Wording.Count(outcomes.Count, "task")} in {Wording.Duration(elapsed)}: {string.Join(", ", counts)}. See {Path.Combine(outFolder, "run.json")}"
        );
    }

    public static void WritePreview(IReadOnlyList<TaskPreview> previews, Terminal terminal)
    {
        var pending = previews.Where(preview => preview.State != PreviewState.Cached).ToList();
        foreach (var preview in pending.OrderBy(preview => preview.State))
        {
            terminal.WriteLine(
                $"{preview.Task}: {(preview.State == PreviewState.MayRun ? "only " : "")}{preview.Reason}"
            );
        }

        var certain = pending.Count(preview => preview.State == PreviewState.WillRun);
        terminal.WriteLine(
            Invariant(
                $"{Wording.Count(previews.Count, "task")}: {certain} will run, {pending.Count - certain} may run, {previews.Count - pending.Count} cached. Nothing was written."
            )
        );
    }
}

/// <summary>What a run prints of one results folder.</summary>
internal sealed partial record ShownResult(Digest Digest, string Folder, IReadOnlyList<string> Files)
{
    public void Write(Terminal terminal)
    {
        RunSummary.WriteDigest(Digest, terminal);
        RunSummary.WriteFiles(Folder, Files, terminal);
    }

    /// <summary>Generated at compile time, because reflection would dominate a run in which nothing changed.</summary>
    [JsonSerializable(typeof(List<ShownResult>))]
    internal sealed partial class Json : JsonSerializerContext;
}
