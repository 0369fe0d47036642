using System.Collections.Concurrent;
using System.Globalization;
using FlowKin.Engine.Code;
using FlowKin.Engine.Keys;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Scheduling;

/// <summary>
/// The tasks of one run and their recipes. A real run and a preview share it, so they give the same reasons.
/// </summary>
internal sealed class RunPlan
{
    private readonly Dictionary<TaskNode, Recipe> _recipes = [];
    private readonly ConcurrentDictionary<string, string> _userFileHashes = new();
    private readonly string _globalSeed;

    /// <summary>Code is fingerprinted now, before a rebuild during a long run could replace the files.</summary>
    public RunPlan(TaskGraph graph, IReadOnlyList<TaskNode> wanted, string outFolder, bool readOnly)
    {
        Store = new Store(outFolder, readOnly);
        Tasks = wanted;
        _globalSeed = graph.Seed.ToString(CultureInfo.InvariantCulture);
        var tasksByFolder = Tasks.GroupBy(task => Path.GetDirectoryName(task.Work.GetType().Assembly.Location));
        foreach (var tasks in tasksByFolder)
        {
            var memo = new FingerprintMemo(Store, new AssemblyFolder(tasks.Key ?? AppContext.BaseDirectory));
            foreach (var task in tasks)
            {
                _recipes[task] = RecipeWithoutInputs(task, memo);
            }
        }
    }

    public Store Store { get; }

    public IReadOnlyList<TaskNode> Tasks { get; }

    public IReadOnlyDictionary<string, string> UserFiles => _userFileHashes;

    public ResolvedInput Resolve(TaskInput input, Func<TaskNode, Artifact> artifactOf)
    {
        if (input.Producer is null)
        {
            var hash = _userFileHashes.GetOrAdd(input.File!, HashUserFile);
            return new(hash, Artifact: null, input.File);
        }

        var artifact = artifactOf(input.Producer);
        if (input.File is null)
        {
            return new(ContentHash.OfEntries(artifact.Hashes), artifact, File: null);
        }

        var path = artifact.PathOf(input.File);
        return new(artifact.Hashes[Artifact.Portable(input.File)], Artifact: null, path);
    }

    public LastUse UseOf(TaskNode task, Func<string, string> hashOfRole)
    {
        var inputs = new SortedDictionary<string, string>(
            task.Inputs.Keys.ToDictionary(role => role, hashOfRole),
            StringComparer.Ordinal
        );
        return new(task.Name, _globalSeed, _recipes[task] with { Inputs = inputs });
    }

    /// <summary>
    /// Why a task that the store cannot serve must run, and whether that is because an artifact was lost.
    /// </summary>
    public (string Reason, bool Lost) ReasonToRun(LastUse now, string? damage)
    {
        if (damage is not null)
        {
            return (damage, Lost: true);
        }

        var before = Store.ReadLastUse(now.Recipe.Stage, now.Name);
        if (before is null)
        {
            return ("new task", Lost: false);
        }

        var changes = RecipeChanges.Describe(before, now);
        return changes is null ? ("the artifact is missing", Lost: true) : (changes, Lost: false);
    }

    private static Recipe RecipeWithoutInputs(TaskNode task, FingerprintMemo memo)
    {
        var parameters = new FlatParameters(task.Work);
        var fingerprint = memo.Of(parameters.Types);
        return new Recipe(
            FormatVersion.Current,
            task.Stage,
            task.Work.GetType().ToString(),
            parameters.Values,
            Inputs: new Dictionary<string, string>(),
            fingerprint.Code,
            fingerprint.Libraries,
            task.Seed?.ToString(CultureInfo.InvariantCulture)
        );
    }

    private static string HashUserFile(string path)
    {
        try
        {
            return File.Exists(path) ? ContentHash.OfFile(path) : throw new InputException($"There is no file {path}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {path}: {error.Message}", error);
        }
    }
}

/// <summary>An input that exists: either a whole artifact or a file.</summary>
internal sealed record ResolvedInput(string Hash, Artifact? Artifact, string? File);
