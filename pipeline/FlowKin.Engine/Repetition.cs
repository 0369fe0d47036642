using FlowKin.Engine.Code;
using FlowKin.Engine.Keys;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine;

/// <summary>
/// Recognises an exact repeat of the latest run, and so saves the planning, which is most of its time. Every data file, artifact and
/// result is still hashed. If anything at all differs, the run takes the usual way.
/// </summary>
/// <param name="request">All that the graph is planned from, but for the content of the data files.</param>
public sealed class Repetition(string outFolder, IEnumerable<string> request)
{
    private readonly string _request = ContentHash.OfParts(request.Concat(Program()));

    private string MemoPath => Path.Combine(outFolder, "store", ".last-run.json");

    /// <summary>The answer that was remembered, and the number of tasks, with run.json brought up to date. Otherwise null, and the memory is gone.</summary>
    public (string Answer, int Tasks)? Recall()
    {
        if (!File.Exists(MemoPath))
        {
            return null;
        }

        var store = new Store(outFolder, readOnly: true);
        using var use = store.Use();
        if (
            RecordFile.Read(MemoPath, RecordJson.Default.LastRun) is not { } last
            || last.Request != _request
            || !IsIntact(last, store)
        )
        {
            HeldFiles.Delete(MemoPath);
            return null;
        }

        RecordFile.Write(Path.Combine(outFolder, "run.json"), last.Record, RecordJson.Default.RunRecord);
        return (last.Answer, last.Record.Tasks.Count);
    }

    /// <param name="run">One that has succeeded.</param>
    /// <param name="results">What it published. Another run may have replaced that since.</param>
    public void Remember(PipelineRun run, IEnumerable<(string Folder, TaskNode Task)> results, string answer) =>
        RecordFile.Write(
            MemoPath,
            new LastRun(
                _request,
                run.UserFiles,
                new([
                    .. run.Wait()
                        .Tasks.Select(task =>
                            task with
                            {
                                Status = TaskOutcome.Cached,
                                Reason = Scheduler.CachedReason,
                                Seconds = 0,
                            }
                        ),
                ]),
                results.ToDictionary(
                    own => Path.GetRelativePath(outFolder, own.Folder),
                    own =>
                        new PublishedFiles(
                            FormatVersion.Current,
                            run.ArtifactOf(own.Task).Hashes,
                            run.KeysBehind(own.Task)
                        ).Hash()
                ),
                answer
            ),
            RecordJson.Default.LastRun
        );

    /// <summary>Our own assemblies count by content, and the libraries by size and date.</summary>
    private static IEnumerable<string> Program() =>
        new DirectoryInfo(AppContext.BaseDirectory)
            .EnumerateFiles("*.dll")
            .Select(file =>
                AssemblyFolder.IsOurs(file.Name)
                    ? ContentHash.OfFile(file.FullName)
                    : FormattableString.Invariant($"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}")
            )
            .Order(StringComparer.Ordinal)
            .Append(Environment.Version.ToString());

    private bool IsIntact(LastRun last, Store store) =>
        Folder.FirstMismatch("", last.UserFiles) is null
        && last.Record.Tasks.All(task => store.Find(task.Stage, task.Key ?? "").Artifact is not null)
        && last.Results.All(result => Results.Holds(Path.Combine(outFolder, result.Key), result.Value));
}
