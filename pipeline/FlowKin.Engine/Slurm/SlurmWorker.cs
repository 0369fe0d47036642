using System.Diagnostics;
using System.Globalization;
using FlowKin.Engine.Scheduling;
using FlowKin.Engine.Storage;

namespace FlowKin.Engine.Slurm;

/// <summary>The inside of a Slurm job: it runs one task of a batch, as a local run would.</summary>
public static class SlurmWorker
{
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
        var batch = Await(() => RecordFile.Read(batchFile, RecordJson.Default.Batch), BatchLatency, cancellation)
            ?? throw new InputException($"{batchFile} is no batch file; flowkin starts its own workers");
        FormatVersion.RefuseIfNewer(batchFile);
        var index =
            batch.Tickets.Count == 1
                ? 0
                : int.Parse(
                    Environment.GetEnvironmentVariable("SLURM_ARRAY_TASK_ID") ?? "",
                    CultureInfo.InvariantCulture
                );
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

    private static void Execute(
        Batch batch,
        Batch.Ticket ticket,
        TaskGraph graph,
        Action<RunEvent> observer,
        CancellationToken cancellation
    )
    {
        const string Changed = "FlowKin or a data file has changed since this job was submitted; run again";
        var task = graph.Tasks.FirstOrDefault(own => own.Stage == ticket.Stage && own.Name == ticket.Name)
            ?? throw new InputException(Changed);
        var plan = new RunPlan(graph, [task], batch.OutFolder, readOnly: false);
        var inputs = task.Dependencies.ToDictionary(
            input => input,
            input =>
                ticket.Inputs.GetValueOrDefault(input.ToString()) is not { } key
                    ? throw new InputException(Changed)
                    : Await(
                        () => plan.Store.Find(input.Stage, key).Artifact,
                        TimeSpan.FromSeconds(batch.FileLatencySeconds),
                        cancellation
                    )
                        ?? throw new IOException(
                            $"The output of {input} has not appeared in {plan.Store.Root}. Is it on a shared file system?"
                        )
        );
        if (
            plan.UseOf(task, role => plan.Resolve(task.Inputs[role], input => inputs[input]).Hash).Recipe.ComputeKey()
            != ticket.Key
        )
        {
            throw new InputException(Changed);
        }

        var pool = new WorkerPool(batch.Cpus);
        var executor = new TaskExecutor(plan, pool, observer, cancellation);
        var outcome = new TaskCompletionSource<TaskResult?>();
        pool.Enqueue(
            () =>
                outcome.SetResult(
                    Await(
                        () => executor.TryExecute(task, input => inputs[input], firstAttempt: false),
                        TimeSpan.MaxValue,
                        CancellationToken.None
                    )
                ),
            rank: 0
        );
        pool.Start();
        var result = outcome.Task.WaitAsync(cancellation).GetAwaiter().GetResult()!;
        pool.Stop();
        observer(new TaskFinished(task, result.Record));
        if (result.Error is { } error)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(error);
        }
    }

    private static T? Await<T>(Func<T?> find, TimeSpan patience, CancellationToken cancellation)
        where T : class
    {
        var (clock, found) = (Stopwatch.StartNew(), find());
        for (; found is null && clock.Elapsed < patience; found = find())
        {
            cancellation.WaitHandle.WaitOne(500);
            cancellation.ThrowIfCancellationRequested();
        }

        return found;
    }
}
