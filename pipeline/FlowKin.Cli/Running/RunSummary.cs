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
        terminal.WriteLine(digest.Title);
        foreach (var line in digest.Lead)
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
        var entries = files.Select(TopLevelEntry).Distinct();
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
        List<string> counts = [];
        foreach (var outcome in Enum.GetValues<TaskOutcome>())
        {
            var count = outcomes.Count(other => other == outcome);
            if (count > 0 || outcome is TaskOutcome.Ran or TaskOutcome.Cached)
            {
                counts.Add(Invariant($"{count} {Spell(outcome)}"));
            }
        }

        var tasks = Wording.Count(outcomes.Count, "task");
        var record = Path.Combine(outFolder, "run.json");
        terminal.WriteLine($"{tasks} in {Wording.Duration(elapsed)}: {string.Join(", ", counts)}. See {record}");
    }

    public static void WritePreview(IReadOnlyList<TaskPreview> previews, Terminal terminal)
    {
        var pending = previews.Where(preview => preview.State != PreviewState.Cached).ToList();
        foreach (var preview in pending.OrderBy(preview => preview.State))
        {
            var qualifier = preview.State == PreviewState.MayRun ? "only " : "";
            terminal.WriteLine($"{preview.Task}: {qualifier}{preview.Reason}");
        }

        var tasks = Wording.Count(previews.Count, "task");
        var willRun = pending.Count(preview => preview.State == PreviewState.WillRun);
        var mayRun = pending.Count - willRun;
        var cached = previews.Count - pending.Count;
        terminal.WriteLine(
            Invariant($"{tasks}: {willRun} will run, {mayRun} may run, {cached} cached. Nothing was written.")
        );
    }

    /// <summary>The file itself, or the subfolder that holds it.</summary>
    private static string TopLevelEntry(string file)
    {
        var parts = file.Split('/');
        return parts.Length > 1 ? parts[0] + "/" : file;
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
