using FlowKin.Cli.Running;
using FlowKin.Engine;
using FlowKin.Stages;

namespace FlowKin.Cli.Tests;

public sealed class ConsoleRunTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly TaskGraph _graph = new(seed: 1);

    private RunRequest Request => new("unused.yaml", _folder.PathOf("out"), Jobs: 2);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Progress_goes_to_standard_error_and_a_cached_task_shows_none()
    {
        _graph.Add("[a]", new Step("first"));

        var (cold, warm) = (Run(Request), Run(Request));

        Assert.Matches(@"^first/\[a\]: started \(new task\)\nfirst/\[a\]: done in ", cold.Error);
        Assert.Contains("1 ran, 0 cached.", cold.Output, StringComparison.Ordinal);
        Assert.Contains("0 ran, 1 cached.", warm.Output, StringComparison.Ordinal);
        Assert.Equal((0, ""), (warm.Status, warm.Error));
    }

    [Theory]
    [InlineData("bad input", 2, "no such channel")]
    [InlineData("full disk", 1, "No space left on device")]
    [InlineData("defect", 1, "broken (unexpected InvalidOperationException; set FLOWKIN_DEBUG=1 to see where)")]
    public void A_failed_task_is_counted_and_named_in_the_last_line(string ending, int status, string cause)
    {
        var failing = _graph.Add("a", new Step("first", ending));
        _graph.Add("b", new Step("first"));
        _graph.Add("a", new Step("second"), new Dictionary<string, TaskInput> { ["note"] = failing });

        var exited = Run(Request);

        Assert.Equal(status, exited.Status);
        Assert.EndsWith($"error: first/a failed: {cause}\n", exited.Error, StringComparison.Ordinal);
        Assert.Matches(@"^3 tasks in .*: 1 ran, 0 cached, 1 failed, 1 skipped\. .*\n$", exited.Output);
    }

    [Fact]
    public void A_dry_run_gives_reasons_and_writes_nothing()
    {
        _graph.Add("[a]", new Step("first"));

        var exited = Run(Request with { DryRun = true });

        Assert.StartsWith("first/[a]: new task\n", exited.Output, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void A_cancelled_run_exits_1()
    {
        _graph.Add("a", new Step("first"));

        Run(Request, new CancellationToken(canceled: true)).AssertRefused(1, "interrupted");
    }

    [Fact]
    public void A_file_is_refused_as_the_output_folder() =>
        Run(Request with { OutFolder = _folder.Write("file", "") }).AssertRefused(2, "that is a file");

    [Fact]
    public void A_digest_shows_names_as_text()
    {
        var digest = new Digest(
            "[bold]strain",
            ["It fits."],
            ["Condition", "KS [1]"],
            [
                ["[/]", "0.01"],
            ],
            ["[slow] has few cells"]
        );

        var exited = InProcess.Capture(terminal =>
        {
            RunSummary.WriteDigest(digest, terminal);
            return 0;
        });

        Assert.Matches(
            @"(?s)\[bold\]strain\nIt fits\..*Condition +KS \[1\].*\[/\] +0\.01.*Warning: \[slow\] has few cells",
            exited.Output
        );
    }

    private Exited Run(RunRequest request, CancellationToken cancellation = default) =>
        InProcess.Capture(terminal =>
        {
            try
            {
                using var run = new ConsoleRun(_graph, [], request, terminal, slurm: null, cancellation);
                run.WaitFor("first");
                run.Finish();
                return 0;
            }
            catch (Exception failure)
            {
                return Failure.Report(failure, terminal.Error);
            }
        });
}
