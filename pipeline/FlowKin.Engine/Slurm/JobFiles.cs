using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Slurm;

/// <summary>
/// The layout of store/.jobs: a folder for each batch, with its logs, and a record for each key that has a job.
/// </summary>
internal sealed class JobFiles(string storeRoot)
{
    public const string BatchName = "batch.json";
    public const string ScriptName = "job.sh";

    private string Active => Path.Combine(storeRoot, ".jobs", "active");

    public static string FaultPath(string batchFolder, int index) =>
        Path.Combine(batchFolder, FormattableString.Invariant($"{index}.fault.json"));

    public string FolderOf(string batch) => Path.Combine(storeRoot, ".jobs", batch);

    public string LogOf(Batch.Job job) =>
        Path.Combine(FolderOf(job.Name), FormattableString.Invariant($"{job.Index}.log"));

    public Batch.Fault? FaultOf(Batch.Job job) =>
        RecordFile.Read(FaultPath(FolderOf(job.Name), job.Index), RecordJson.Default.Fault);

    /// <summary>
    /// The script is the same for every job, so nothing that a user named ever passes through a shell.
    /// </summary>
    public void Write(string name, Batch batch)
    {
        RecordFile.Write(Path.Combine(FolderOf(name), BatchName), batch, RecordJson.Default.Batch);
        File.WriteAllText(Path.Combine(FolderOf(name), ScriptName), "#!/bin/sh\nexec \"$@\"\n");
    }

    public Batch.Job? Find(string key) => RecordFile.Read(Path.Combine(Active, key + ".json"), RecordJson.Default.Job);

    public void Remember(string key, Batch.Job job) =>
        RecordFile.Write(Path.Combine(Active, key + ".json"), job, RecordJson.Default.Job);

    public void Forget(string key)
    {
        if (Directory.Exists(Active))
        {
            HeldFiles.Delete(Path.Combine(Active, key + ".json"));
        }
    }

    /// <summary>What the jobs of runs that were killed will read and write.</summary>
    public IEnumerable<string> KeysInUse()
    {
        if (!Directory.Exists(Active))
        {
            return [];
        }

        var keys = new List<string>();
        foreach (var recordPath in Directory.EnumerateFiles(Active, "*.json"))
        {
            var job = Find(Path.GetFileNameWithoutExtension(recordPath));
            if (job is not null && TicketOf(job) is { } ticket)
            {
                keys.AddRange(ticket.Inputs.Values);
                keys.Add(ticket.Key);
            }
        }

        return keys;
    }

    private Batch.Ticket? TicketOf(Batch.Job job)
    {
        var batch = RecordFile.Read(Path.Combine(FolderOf(job.Name), BatchName), RecordJson.Default.Batch);
        return batch?.Tickets.ElementAtOrDefault(job.Index);
    }
}

/// <summary>batch.json: the tasks of one sbatch call, by their index in its array.</summary>
internal sealed record Batch(
    int Format,
    string OutFolder,
    string Plan,
    int Cpus,
    double FileLatencySeconds,
    IReadOnlyList<Batch.Ticket> Tickets
)
{
    /// <param name="Inputs">The key of each task that it needs, by stage/name.</param>
    internal sealed record Ticket(string Stage, string Name, string Key, IReadOnlyDictionary<string, string> Inputs);

    /// <summary>Where a key's job is, for a restarted run to find.</summary>
    /// <param name="Name">The batch's folder, which is also the job's name in Slurm.</param>
    /// <param name="Id">As squeue and scancel write it: 123, or 123_4 in an array.</param>
    internal sealed record Job(string Name, int Index, string Id);

    /// <summary>The task itself threw, so another try would be no use.</summary>
    internal sealed record Fault(string Message, bool IsBadInput);
}
