using FlowKin.Engine.Formats;
using FlowKin.Engine.Scheduling;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine;

/// <summary>All that a running task may read and write.</summary>
public sealed class TaskContext
{
    private readonly IReadOnlyDictionary<string, ResolvedInput> _inputs;
    private readonly ulong? _seed;
    private readonly string _folder;
    private readonly CheckpointFolder _checkpoints;
    private readonly WorkerPool _pool;
    private readonly Action<double, string?> _progress;

    internal TaskContext(
        IReadOnlyDictionary<string, ResolvedInput> inputs,
        ulong? seed,
        string folder,
        CheckpointFolder checkpoints,
        WorkerPool pool,
        Action<double, string?> progress,
        CancellationToken cancellation
    )
    {
        _inputs = inputs;
        _seed = seed;
        _folder = folder;
        _checkpoints = checkpoints;
        _pool = pool;
        _progress = progress;
        Cancellation = cancellation;
    }

    /// <summary>How often a long task should save a checkpoint.</summary>
    public static TimeSpan CheckpointInterval => CheckpointFolder.Interval;

    /// <summary>Derived from the global seed, the stage and the task's name.</summary>
    public ulong Seed =>
        _seed
        ?? throw new InvalidOperationException("The seed is not in this task's key. Override UsesSeed to return true.");

    public CancellationToken Cancellation { get; }

    /// <summary>The roles of the inputs, in ordinal order.</summary>
    public IReadOnlyList<string> Roles => [.. _inputs.Keys.Order(StringComparer.Ordinal)];

    /// <summary>The role of each input. One that serves several has the same content in all.</summary>
    internal ILookup<TaskInput, string>? Sources { get; init; }

    public bool HasInput(string role) => _inputs.ContainsKey(role);

    public Artifact Input(string role) =>
        Find(role).Artifact ?? throw new InvalidOperationException($"The input '{role}' is one file. Use InputFile.");

    /// <summary>The path is not in the key, so outputs must not depend on it, nor on its extension.</summary>
    public string InputFile(string role) =>
        Find(role).File ?? throw new InvalidOperationException($"The input '{role}' is a whole artifact. Use Input.");

    /// <summary>Reports progress from 0 to 1, and throws if the run was cancelled.</summary>
    public void Report(double fraction, string? note = null)
    {
        Cancellation.ThrowIfCancellationRequested();
        _progress(double.IsNaN(fraction) ? 0 : Math.Clamp(fraction, 0, 1), note);
    }

    /// <summary>
    /// Calls the body for 0 … count − 1 in any order, on this thread and on job slots that are or fall idle.
    /// </summary>
    public void ForEach(int count, Action<int> body) => _pool.ForEach(count, body, Cancellation);

    /// <summary>What an interrupted run of this very key saved, or null.</summary>
    public byte[]? LoadCheckpoint(string name) => _checkpoints.Load(name);

    /// <summary>
    /// It is kept until the task succeeds. Resuming from it must give the same outputs as starting afresh.
    /// </summary>
    public void SaveCheckpoint(string name, byte[] state) => _checkpoints.Save(name, state);

    public void WriteTable(string name, Table table) => table.WriteParquet(OutputPath(name + ".parquet"));

    public void WriteJson<T>(string name, T value) => JsonFormat.Write(OutputPath(name + ".json"), value);

    /// <summary>Where to write an output file. Its folder exists on return.</summary>
    public string OutputPath(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(_folder, relative));
        if (!path.StartsWith(_folder + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new ArgumentException($"The output '{relative}' lies outside the task's folder.", nameof(relative));
        }

        if (path.Equals(Path.Combine(_folder, Manifest.FileName), StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"The name {Manifest.FileName} is reserved for the store.", nameof(relative));
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    internal string RoleOf(TaskInput input) =>
        Sources?[input].FirstOrDefault()
        ?? throw new InvalidOperationException(
            "An input can be read only if the task's work holds it in a public property."
        );

    private ResolvedInput Find(string role) =>
        _inputs.GetValueOrDefault(role)
        ?? throw new ArgumentException(
            $"There is no input '{role}'. The inputs are: {string.Join(", ", Roles)}.",
            nameof(role)
        );
}
