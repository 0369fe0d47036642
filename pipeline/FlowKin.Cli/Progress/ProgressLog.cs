namespace FlowKin.Cli.Progress;

/// <summary>Plain lines for a log: a start, an end, and now and then how far the work has come.</summary>
internal sealed class ProgressLog(TextWriter log, TimeProvider clock) : ProgressDisplay
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, long> _lastLineTimes = [];

    public override void Begin(string name, string reason)
    {
        _lastLineTimes[name] = clock.GetTimestamp();
        Write($"{name}: started ({reason})");
    }

    public override void Advance(string name, double fraction, string? note)
    {
        var now = clock.GetTimestamp();
        var isNew = _lastLineTimes.TryAdd(name, now);
        if (!isNew && clock.GetElapsedTime(_lastLineTimes[name], now) >= Interval)
        {
            _lastLineTimes[name] = now;
            Write(FormattableString.Invariant($"{name}: {Math.Floor(100 * fraction)}% {note}").TrimEnd());
        }
    }

    public override void End(string name, string outcome) => Write($"{name}: {outcome}");

    public override void Warn(string message) => Write($"warning: {message}");

    public override void Dispose() => log.Flush();

    private void Write(string line) => log.WriteLine(Terminal.Printable(line));
}
