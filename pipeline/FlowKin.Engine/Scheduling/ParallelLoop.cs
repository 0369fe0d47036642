using System.Runtime.ExceptionServices;

namespace FlowKin.Engine.Scheduling;

/// <summary>A loop whose iterations any thread may claim, one at a time.</summary>
internal sealed class ParallelLoop(int count, Action<int> body, CancellationToken cancellation)
{
    private readonly object _gate = new();
    private int _next;
    private int _running;
    private (int Index, ExceptionDispatchInfo Error)? _failure;

    public bool HasUnclaimed
    {
        get
        {
            lock (_gate)
            {
                return _next < count && _failure is null;
            }
        }
    }

    public bool TryRunOne()
    {
        int index;
        lock (_gate)
        {
            if (!HasUnclaimed)
            {
                return false;
            }

            index = _next;
            _next++;
            _running++;
        }

        var error = Attempt(index);
        lock (_gate)
        {
            // Iterations start in order, so the lowest failure is the one that a single thread would have met.
            if (error is not null && index < (_failure?.Index ?? count))
            {
                _failure = (index, error);
            }

            _running--;
            if (_running == 0)
            {
                Monitor.PulseAll(_gate);
            }
        }

        return true;
    }

    /// <summary>
    /// Runs what is left. It then waits only for iterations that are already running, so it cannot deadlock.
    /// </summary>
    public void Finish()
    {
        while (TryRunOne()) { }

        lock (_gate)
        {
            while (_running > 0)
            {
                Monitor.Wait(_gate);
            }

            _failure?.Error.Throw();
        }
    }

    private ExceptionDispatchInfo? Attempt(int index)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            body(index);
            return null;
        }
        catch (Exception error)
        {
            return ExceptionDispatchInfo.Capture(error);
        }
    }
}
