using FlowKin.Engine.Tests.Fixtures;

namespace FlowKin.Engine.Tests;

public sealed class RerunTests : IDisposable
{
    private readonly Workspace _workspace = new();
    private readonly Study _study;
    private readonly string[] _cold;

    public RerunTests()
    {
        _study = Study.In(_workspace);
        _cold = _workspace.Run(_study.Graph());
    }

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void A_cold_run_runs_everything_and_an_unchanged_rerun_nothing()
    {
        Assert.Equal(
            [
                "ingest/slow: new task",
                "mcmc/slow: new task",
                "ingest/fast: new task",
                "mcmc/fast: new task",
                "report/all: new task",
            ],
            _cold
        );
        Assert.Empty(_workspace.Run(_study.Graph()));
        Assert.Equal(Enumerable.Repeat("cached", 5), _workspace.Statuses);
    }

    [Fact]
    public void A_parameter_reruns_only_its_readers_and_what_follows() =>
        Assert.Equal(
            [
                "mcmc/slow: mcmc.samples 10 → 20",
                "mcmc/fast: mcmc.samples 10 → 20",
                "report/all: input fast: content changed; input slow: content changed",
            ],
            _workspace.Run((_study with { Samples = 20 }).Graph())
        );

    [Fact]
    public void Going_back_to_an_earlier_value_runs_nothing()
    {
        _workspace.Run((_study with { Samples = 20 }).Graph());
        Assert.Empty(_workspace.Run(_study.Graph()));
    }

    [Fact]
    public void A_new_seed_spares_tasks_that_use_none() =>
        Assert.Equal(
            ["mcmc/slow: seed 1 → 2", "mcmc/fast: seed 1 → 2"],
            _workspace.Run((_study with { Seed = 2 }).Graph())[..^1]
        );

    [Fact]
    public void Touching_or_moving_a_file_runs_nothing()
    {
        File.SetLastWriteTimeUtc(_study.Slow, DateTime.UtcNow.AddDays(1));
        Assert.Empty(
            _workspace.Run((_study with { Fast = _workspace.Files.Write("elsewhere/renamed.dat", "a b c") }).Graph())
        );
    }

    [Fact]
    public void Replacing_a_file_reruns_only_what_depends_on_it()
    {
        File.WriteAllText(_study.Slow, "a b c d");
        Assert.Equal(
            [
                "ingest/slow: content changed",
                "mcmc/slow: input count: content changed",
                "report/all: input slow: content changed",
            ],
            _workspace.Run(_study.Graph())
        );
    }

    [Fact]
    public void An_unchanged_output_stops_the_rerun()
    {
        File.WriteAllText(_study.Slow, "x y");
        Assert.Equal(["ingest/slow: content changed"], _workspace.Run(_study.Graph()));
    }

    [Fact]
    public void Keys_and_manifests_do_not_depend_on_the_folder_or_the_jobs()
    {
        using var other = new Workspace();
        Scheduler.Start(Study.In(other).Graph(), other.Options with { Jobs = 1 }).Wait();

        static IEnumerable<string> Manifests(Workspace workspace) =>
            Directory
                .GetFiles(workspace.Files.Root, "manifest.json", SearchOption.AllDirectories)
                .Order()
                .Select(File.ReadAllText);
        Assert.Equal(Manifests(_workspace), Manifests(other));
    }

    [Fact]
    public void A_preview_gives_states_and_reasons_and_writes_nothing()
    {
        var before = _workspace.Snapshot();
        var preview = Scheduler.Preview((_study with { Samples = 20 }).Graph(), _workspace.Options);

        Assert.Equal(
            [
                (PreviewState.Cached, "up to date"),
                (PreviewState.WillRun, "mcmc.samples 10 → 20"),
                (PreviewState.MayRun, "if the output of mcmc/fast or of 1 more changes"),
            ],
            preview.Skip(2).Select(task => (task.State, task.Reason))
        );
        Assert.Equal(before, _workspace.Snapshot());
    }

    [Fact]
    public void A_preview_of_a_cold_run_creates_no_folder()
    {
        var options = new RunOptions(_workspace.Files.PathOf("fresh"), Jobs: 1);
        Assert.All(Scheduler.Preview(_study.Graph(), options), task =>
            Assert.Equal((PreviewState.WillRun, "new task"), (task.State, task.Reason))
        );
        Assert.False(Directory.Exists(options.OutFolder));
    }
}
