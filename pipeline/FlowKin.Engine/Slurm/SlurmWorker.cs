using System.Diagnostics;
using System.Globalization;
using System.Runtime.ExceptionServices;
using FlowKin.Engine.Scheduling;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Slurm;

/// <summary>The inside of a Slurm job: it runs one task of a batch, as a local run would.</summary>
public static class SlurmWorker
{
    private const string ChangedMessage = "FlowKin or a data file has changed since this job was submitted; run again";

    /// <summary>The batch file cannot itself say how long to wait for it.</summary>
    private static readonly TimeSpan BatchLatency = TimeSpan.FromSeconds(60);

    /// <param name="plan">Makes the graph from <see cref="SlurmOptions.Plan"/>.</param>
    /// <param name="isBadInput">Tells a user's mistake from any other failure.</param>
    public static void Run(
        string batchFile,
        Func<string, TaskGraph> plan,
        Action<RunEvent> observer,
        Func<Exception, bool> isBadInput,
        CancellationToken cancellation
    )
    {
        var batch = Await(() => RecordFile.Read(batchFile, RecordJson.Default.Batch), BatchLatency, cancellation);
        if (batch is null)
        {
            throw new InputException($"{batchFile} is no batch file; flowkin starts its own workers");
        }

        FormatVersion.RefuseIfNewer(batchFile);
        var index = batch.Tickets.Count == 1 ? 0 : IndexInArray();
        using var use = StoreUse.Begin(batch.OutFolder);
        try
        {
            Execute(batch, batch.Tickets[index], plan(batch.Plan), observer, cancellation);
        }
        catch (Exception error)
            when (!cancellation.IsCancellationRequested && error is not (IOException or OutOfMemoryException))
        {
            // Trouble with a disk or with memory may be this node's alone, so that is left to be tried again.
            RecordFile.Write(
                JobFiles.FaultPath(Path.GetDirectoryName(batchFile)!, index),
                new Batch.Fault(error.Message, isBadInput(error)),
                RecordJson.Default.Fault
            );
            throw;
        }
    }

    private static int IndexInArray()
    {
        var index = Environment.GetEnvironmentVariable("SLURM_ARRAY_TASK_ID") ?? "";
        return int.Parse(index, CultureInfo.InvariantCulture);
    }

    private static void Execute(
        Batch batch,
        Batch.Ticket ticket,
        TaskGraph graph,
        Action<RunEvent> observer,
        CancellationToken cancellation
    )
    {
        var task = graph.Tasks.FirstOrDefault(planned => planned.Stage == ticket.Stage && planned.Name == ticket.Name);
        if (task is null)
        {
            throw new InputException(ChangedMessage);
        }

        var plan = new RunPlan(graph, [task], batch.OutFolder, readOnly: false);
        var inputs = task.Dependencies.ToDictionary(
            producer => producer,
            producer => AwaitOutputOf(producer, batch, ticket, plan.Store, cancellation)
        );
        Artifact ArtifactOf(TaskNode producer) => inputs[producer];

        var use = plan.UseOf(task, role => plan.Resolve(task.Inputs[role], ArtifactOf).Hash);
        if (use.Recipe.ComputeKey() != ticket.Key)
        {
            throw new InputException(ChangedMessage);
        }

        var pool = new WorkerPool(batch.Cpus);
        var executor = new TaskExecutor(plan, pool, observer, cancellation);
        var outcome = new TaskCompletionSource<TaskResult?>();
        void ExecuteOnceKeyIsFree()
        {
            TaskResult? TryExecute() => executor.TryExecute(task, ArtifactOf, firstAttempt: false);
            outcome.SetResult(Await(TryExecute, patience: TimeSpan.MaxValue, CancellationToken.None));
        }

        pool.Enqueue(ExecuteOnceKeyIsFree, rank: 0);
        pool.Start();
        var result = outcome.Task.WaitAsync(cancellation).GetAwaiter().GetResult()!;
        pool.Stop();
        observer(new TaskFinished(task, result.Record));
        if (result.Error is { } error)
        {
            ExceptionDispatchInfo.Throw(error);
        }
    }

    private static Artifact AwaitOutputOf(
        TaskNode producer,
        Batch batch,
        Batch.Ticket ticket,
        Store store,
        CancellationToken cancellation
    )
    {
        var key = ticket.Inputs.GetValueOrDefault(producer.ToString()) ?? throw new InputException(ChangedMessage);
        var patience = TimeSpan.FromSeconds(batch.FileLatencySeconds);
        var artifact = Await(() => store.Find(producer.Stage, key).Artifact, patience, cancellation);
        if (artifact is null)
        {
            throw new IOException(
                $"The output of {producer} has not appeared in {store.Root}. Is it on a shared file system?"
            );
        }

        return artifact;
    }

    /// <summary>Looks again and again until something is found. Null if the patience runs out first.</summary>
    private static T? Await<T>(Func<T?> find, TimeSpan patience, CancellationToken cancellation)
        where T : class
    {
        var clock = Stopwatch.StartNew();
        var found = find();
        while (found is null && clock.Elapsed < patience)
        {
            cancellation.WaitHandle.WaitOne(millisecondsTimeout: 500);
            cancellation.ThrowIfCancellationRequested();
            found = find();
        }

        return found;
    }
}
