namespace FlowKin.Cli.Progress;

/// <summary>Shows named pieces of work on the error stream. Call it from one thread at a time.</summary>
internal abstract class ProgressDisplay : IDisposable
{
    public static ProgressDisplay For(Terminal terminal) =>
        terminal.LiveScreen() is { } screen
            ? new ProgressBars(screen)
            : new ProgressLog(terminal.Error, TimeProvider.System);

    /// <summary>Announces work. Work that only ever advances is shown without an announcement.</summary>
    public abstract void Begin(string name, string reason);

    public abstract void Advance(string name, double fraction, string? note);

    public abstract void End(string name, string outcome);

    public abstract void Warn(string message);

    /// <summary>Leaves the screen ready for ordinary lines.</summary>
    public abstract void Dispose();
}
