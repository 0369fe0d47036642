namespace FlowKin.Engine.Scheduling;

/// <summary>
/// The job slots: a fixed set of threads on which all work runs. A free thread takes a queued task if there is one, and
/// otherwise helps with a running task's loop.
/// </summary>
internal sealed class WorkerPool(int jobs)
{
    // The default differs among platforms, and is as little as 512 kB.
    private const int StackBytes = 16 << 20;

    private readonly object _gate = new();
    private readonly PriorityQueue<Action, int> _queue = new();
    private readonly List<ParallelLoop> _loops = [];
    private bool _stopped;

    public void Start()
    {
        for (var slot = 0; slot < jobs; slot++)
        {
            // In the background, so that a task that ignores cancellation cannot keep the process alive.
            new Thread(Serve, StackBytes) { IsBackground = true, Name = $"job {slot}" }.Start();
        }
    }

    /// <param name="rank">The lowest goes first.</param>
    public void Enqueue(Action job, int rank) => Change(() => _queue.Enqueue(job, rank));

    public void Stop() => Change(() => _stopped = true);

    public void ForEach(int count, Action<int> body, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var loop = new ParallelLoop(count, body, cancellation);
        Change(() => _loops.Add(loop));
        try
        {
            loop.Finish();
        }
        finally
        {
            lock (_gate)
            {
                _loops.Remove(loop);
            }
        }
    }

    private void Change(Action change)
    {
        lock (_gate)
        {
            change();
            Monitor.PulseAll(_gate);
        }
    }

    private void Serve()
    {
        while (Next() is { } job)
        {
            job();
        }
    }

    private Action? Next()
    {
        lock (_gate)
        {
            while (!_stopped)
            {
                if (_queue.TryDequeue(out var job, out _))
                {
                    return job;
                }

                // One iteration at a time, so that a task that becomes ready gets the slot back soon.
                if (_loops.Find(loop => loop.HasUnclaimed) is { } open)
                {
                    return () => open.TryRunOne();
                }

                Monitor.Wait(_gate);
            }

            return null;
        }
    }
}
