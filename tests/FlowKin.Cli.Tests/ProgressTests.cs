using FlowKin.Cli.Progress;
using Spectre.Console;

namespace FlowKin.Cli.Tests;

public class ProgressTests
{
    [Fact]
    public void A_log_gets_one_line_of_progress_in_ten_seconds()
    {
        var clock = new SetClock();
        using var written = new StringWriter { NewLine = "\n" };
        using var log = new ProgressLog(written, clock);

        log.Begin("train/a", "new task");
        for (clock.Seconds = 1; clock.Seconds <= 25; clock.Seconds++)
        {
            log.Advance("train/a", clock.Seconds / 40.0, "loss 1.5");
        }

        Assert.Equal("train/a: started (new task)\ntrain/a: 25% loss 1.5\ntrain/a: 50% loss 1.5\n", written.ToString());
    }

    [Fact]
    public void Bars_show_names_as_text_and_give_the_cursor_back()
    {
        using var written = new StringWriter();
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(written),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        };
        settings.Enrichment.UseDefaultEnrichers = false;
        var screen = AnsiConsole.Create(settings);
        (screen.Profile.Width, screen.Profile.Height) = (100, 20);

        using (var bars = new ProgressBars(screen))
        {
            bars.Advance("train/[/]", 0.5, "[note]");
            bars.End("clean/[red]", "done");
        }

        Assert.Matches(@"train/\[/\].*50%.*\[note\]", written.ToString());
        Assert.Contains("clean/[red]: done", written.ToString(), StringComparison.Ordinal);
        Assert.EndsWith("\u001b[?25h", written.ToString(), StringComparison.Ordinal);
    }

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
