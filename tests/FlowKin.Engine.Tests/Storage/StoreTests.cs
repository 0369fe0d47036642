using FlowKin.Engine.Storage;
using FlowKin.Engine.Tests.Fixtures;

namespace FlowKin.Engine.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Theory]
    [InlineData("words.parquet", "", "words.parquet is damaged")]
    [InlineData("count.json", "3\n", "count.json is damaged")]
    [InlineData("count.json", null, "count.json is missing")]
    [InlineData("manifest.json", "{\"format\": 1", "manifest.json is damaged")]
    [InlineData("manifest.json", "{}", "manifest.json is damaged")]
    [InlineData("", null, "the artifact is missing")]
    public void A_damaged_artifact_is_named_and_rebuilt(string file, string? content, string reason)
    {
        var graph = Study.In(_workspace).Graph();
        var key = Scheduler.Start(graph, _workspace.Options).Wait().Tasks[0].Key;
        var path = _workspace.Files.PathOf($"out/store/ingest/{key}/{file}");
        if (content is not null)
        {
            File.WriteAllText(path, content);
        }
        else
        {
            Directory.Move(path, _workspace.Files.PathOf("removed"));
        }

        Assert.Equal([$"ingest/slow: {reason}"], _workspace.Run(graph));
        Assert.StartsWith(
            $"ingest/slow: {reason}",
            Assert.Single(_workspace.Events.OfType<TaskWarning>()).Message,
            StringComparison.Ordinal
        );
        Assert.Empty(_workspace.Run(graph));
    }

    [Fact]
    public void A_store_of_a_newer_format_is_refused_and_untouched()
    {
        var graph = Study.In(_workspace).Graph();
        _workspace.Files.Write("out/store/.format.json", "{\"format\": 2, \"more\": true}");
        var before = _workspace.Snapshot();

        Assert.Contains(
            "newer FlowKin",
            Assert.Throws<InputException>(() => _workspace.Run(graph)).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<InputException>(() => Scheduler.Preview(graph, _workspace.Options));
        Assert.Equal(before, _workspace.Snapshot());
    }

    [Fact]
    public void What_a_killed_run_left_does_not_reach_the_artifact()
    {
        var graph = Study.In(_workspace).Graph();
        var key = Scheduler.Preview(graph, _workspace.Options)[0].Key;
        _workspace.Files.Write($"out/store/.drafts/{key}/half.parquet", "half");
        _workspace.Files.Write($"out/store/.locks/{key}", "");

        var run = Scheduler.Start(graph, _workspace.Options);
        run.Wait();
        Assert.Equal(["count.json", "words.parquet"], run.ArtifactOf(graph.Tasks[0]).Files);
    }

    [Fact]
    public void A_task_locked_by_another_run_waits_without_holding_a_slot()
    {
        var graph = new TaskGraph(1);
        var locked = graph.Add("locked", new Script("locked", _ => { }));
        graph.Add("free", new Script("free", _ => { }, "other"));
        var held = new Store(_workspace.Options.OutFolder, readOnly: false).TryLock(
            Scheduler.Preview(graph, _workspace.Options)[0].Key!
        )!;

        var run = Scheduler.Start(graph, _workspace.Options with { Jobs = 1 });
        run.WaitFor("other");
        Assert.False(run.Succeeded(locked));
        held.Dispose();
        run.Wait();
        Assert.Same(locked, Assert.Single(_workspace.Events.OfType<TaskWarning>()).Task);
    }

    [Fact]
    public void Two_runs_on_one_store_compute_each_task_once()
    {
        var graph = Study.In(_workspace).Graph();
        PipelineRun[] runs = [Scheduler.Start(graph, _workspace.Options), Scheduler.Start(graph, _workspace.Options)];
        Assert.Equal(
            graph.Tasks.Count,
            runs.SelectMany(run => run.Wait().Tasks).Count(task => task.Status == TaskOutcome.Ran)
        );
    }

    [Fact]
    public void Two_tasks_with_one_key_are_computed_once()
    {
        var study = Study.In(_workspace);
        var ran = _workspace.Run((study with { Fast = study.Slow }).Graph());
        Assert.Single(ran, task => task.StartsWith("ingest/", StringComparison.Ordinal));
        Assert.Equal(2, ran.Count(task => task.StartsWith("mcmc/", StringComparison.Ordinal)));
        Assert.Empty(_workspace.Events.OfType<TaskWarning>());
    }

    [Fact]
    public void A_file_that_changes_while_it_is_read_is_not_cached()
    {
        var path = _workspace.Files.Write("data.txt", "before");
        var graph = new TaskGraph(1);
        graph.Add(
            "read",
            new Script("read", _ => File.WriteAllText(path, "after")),
            Workspace.Inputs(("file", TaskInput.FromFile(path)))
        );

        Assert.True(Assert.Throws<TaskFailedException>(() => _workspace.Run(graph)).IsBadInput);
        Assert.False(Directory.Exists(_workspace.Files.PathOf("out/store/script")));
    }
}
