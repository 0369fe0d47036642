using FlowKin.Engine.Code;
using FlowKin.Engine.Keys;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine;

/// <summary>
/// Recognises an exact repeat of the latest run, and so saves the planning, which is most of its time. Every data file,
/// artifact and result is still hashed. If anything at all differs, the run takes the usual way.
/// </summary>
/// <param name="request">All that the graph is planned from, but for the content of the data files.</param>
public sealed class Repetition(string outFolder, IEnumerable<string> request)
{
    private readonly string _request = ContentHash.OfParts(request.Concat(ProgramIdentity()));

    private string MemoPath => Path.Combine(outFolder, "store", ".last-run.json");

    /// <summary>
    /// The answer that was remembered, and the number of tasks, with run.json brought up to date. If this run is no
    /// repeat, the result is null and what was remembered is deleted.
    /// </summary>
    public (string Answer, int Tasks)? Recall()
    {
        if (!File.Exists(MemoPath))
        {
            return null;
        }

        var store = new Store(outFolder, readOnly: true);
        using var use = store.Use();
        var last = RecordFile.Read(MemoPath, RecordJson.Default.LastRun);
        if (last is null || last.Request != _request || !IsIntact(last, store))
        {
            HeldFiles.Delete(MemoPath);
            return null;
        }

        RecordFile.Write(Path.Combine(outFolder, "run.json"), last.Record, RecordJson.Default.RunRecord);
        return (last.Answer, last.Record.Tasks.Count);
    }

    /// <param name="run">One that has succeeded.</param>
    /// <param name="results">What it published. Another run may have replaced that since.</param>
    public void Remember(PipelineRun run, IEnumerable<(string Folder, TaskNode Task)> results, string answer)
    {
        var recordOfRepeat = new RunRecord([.. run.Wait().Tasks.Select(AsCached)]);
        var resultHashes = new Dictionary<string, string>();
        foreach (var (folder, task) in results)
        {
            var published = new PublishedFiles(
                FormatVersion.Current,
                run.ArtifactOf(task).Hashes,
                run.KeysBehind(task)
            );
            resultHashes.Add(Path.GetRelativePath(outFolder, folder), published.Hash());
        }

        var last = new LastRun(_request, run.UserFiles, recordOfRepeat, resultHashes, answer);
        RecordFile.Write(MemoPath, last, RecordJson.Default.LastRun);
    }

    private static TaskRecord AsCached(TaskRecord task) =>
        task with
        {
            Status = TaskOutcome.Cached,
            Reason = Scheduler.CachedReason,
            Seconds = 0,
        };

    private static IEnumerable<string> ProgramIdentity()
    {
        var assemblies = new DirectoryInfo(AppContext.BaseDirectory).EnumerateFiles("*.dll");
        var identities = assemblies.Select(IdentityOf).Order(StringComparer.Ordinal);
        return identities.Append(Environment.Version.ToString());
    }

    /// <summary>Our own assemblies count by content, and the libraries by size and date.</summary>
    private static string IdentityOf(FileInfo assembly) =>
        AssemblyFolder.IsOurs(assembly.Name)
            ? ContentHash.OfFile(assembly.FullName)
            : FormattableString.Invariant($"{assembly.Name} {assembly.Length} {assembly.LastWriteTimeUtc.Ticks}");

    private bool IsIntact(LastRun last, Store store) =>
        Folder.FirstMismatch(folder: "", last.UserFiles) is null
        && last.Record.Tasks.All(task => store.Find(task.Stage, task.Key ?? "").Artifact is not null)
        && last.Results.All(result => Results.Holds(Path.Combine(outFolder, result.Key), result.Value));
}
