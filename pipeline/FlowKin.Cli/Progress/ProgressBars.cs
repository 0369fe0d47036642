using System.Collections.Concurrent;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FlowKin.Cli.Progress;

/// <summary>A live bar for each piece of work under way, below a line for each that has ended.</summary>
internal sealed class ProgressBars(IAnsiConsole screen) : ProgressDisplay
{
    // Spectre draws only while a callback runs, and a slow screen must not hold up the workers. So changes queue for
    // one thread.
    private readonly BlockingCollection<Action<ProgressContext>> _changes = [];
    private readonly Dictionary<string, ProgressTask> _bars = [];
    private Task? _drawing;

    public override void Begin(string name, string reason) =>
        Post(context => BarOf(name, context).IsIndeterminate = true);

    public override void Advance(string name, double fraction, string? note) =>
        Post(context =>
        {
            var bar = BarOf(name, context);
            bar.IsIndeterminate = false;

            // A full bar would be hidden, while the task may still be writing its outputs.
            bar.Value = Math.Min(fraction, 0.99);
            bar.Tag = note;
        });

    public override void End(string name, string outcome) =>
        Post(context =>
        {
            BarOf(name, context).StopTask();
            context.Refresh();
            WriteLine($"{name}: {outcome}", Style.Plain);
        });

    public override void Warn(string message) => Post(_ => WriteLine($"warning: {message}", Color.Yellow));

    public override void Dispose()
    {
        _changes.CompleteAdding();
        _drawing?.GetAwaiter().GetResult();
        _changes.Dispose();
    }

    private void Post(Action<ProgressContext> change)
    {
        _changes.Add(change);
        _drawing ??= Task.Factory.StartNew(
            Draw,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    private void Draw() =>
        screen
            .Progress()
            .AutoClear(enabled: true)
            .HideCompleted(enabled: true)
            .Columns(
                new PlainTextColumn(bar => bar.Description),
                new ProgressBarColumn { Width = 20 },
                new PercentageColumn(),
                new ElapsedTimeColumn(),
                new PlainTextColumn(bar => bar.Tag as string ?? "")
            )
            .Start(context =>
            {
                foreach (var change in _changes.GetConsumingEnumerable())
                {
                    change(context);
                }
            });

    private ProgressTask BarOf(string name, ProgressContext context)
    {
        if (!_bars.TryGetValue(name, out var bar))
        {
            bar = context.AddTask(name, maxValue: 1);
            _bars[name] = bar;
        }

        return bar;
    }

    private void WriteLine(string line, Style style) => screen.Write(new Text(Terminal.Printable(line) + "\n", style));
}

/// <summary>Spectre's own description column would read brackets in a user's names as markup.</summary>
internal sealed class PlainTextColumn(Func<ProgressTask, string> textOf) : ProgressColumn
{
    public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
        new Text(Terminal.Printable(textOf(task))).Overflow(Overflow.Ellipsis);
}
