using FlowKin.Cli;
using FlowKin.Cli.Running;

namespace FlowKin.Automation;

/// <summary>
/// Nuke runs its targets one by one. So the first stage's target starts one scheduler for all that was asked, and each
/// target only waits for its own stage, while the tasks of different stages overlap.
/// </summary>
internal sealed class StageRunner(RunRequest request) : IDisposable
{
    private Interrupt? _interrupt;
    private ConsoleRun? _run;

    public static string StageOf(string target) => target.ToLowerInvariant();

    public void WaitFor(string target)
    {
        _interrupt ??= new Interrupt();
        _run ??= ConsoleRun.Start(request, Terminal.Standard(), _interrupt.Token);
        _run.WaitFor(StageOf(target));
    }

    /// <summary>Publishes and sums up the results, if any stage's target ran.</summary>
    public void Finish() => _run?.Finish();

    public void Dispose()
    {
        _run?.Dispose();
        _interrupt?.Dispose();
    }
}
