using FlowKin.Engine.Tests.Fixtures;
using static FlowKin.Engine.Tests.Fixtures.Workspace;

namespace FlowKin.Engine.Tests.Scheduling;

public sealed class SchedulerTests : IDisposable
{
    private readonly Workspace _workspace = new();
    private readonly TaskGraph _graph = new(1);

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void The_task_with_the_longest_chain_below_it_goes_first()
    {
        Add("short");
        Add("end", after: Add("middle", after: Add("start")));
        Scheduler.Start(_graph, _workspace.Options with { Jobs = 1 }).Wait();
        Assert.Equal(
            ["start", "middle", "short", "end"],
            _workspace.Events.OfType<TaskStarted>().Select(started => started.Task.Stage)
        );
    }

    [Fact]
    public void A_stage_can_be_awaited_while_another_still_runs()
    {
        using var release = new ManualResetEventSlim();
        var slow = Add("slow", context => Assert.True(release.Wait(Patience, context.Cancellation)));
        Add("quick");

        var run = Scheduler.Start(_graph, _workspace.Options);
        run.WaitFor("quick");
        run.WaitFor("a-stage-without-tasks");
        Assert.False(run.Succeeded(slow));
        release.Set();
        run.Wait();
    }

    [Fact]
    public void Chosen_stages_run_with_what_they_need_and_nothing_else()
    {
        Add("unrelated");
        Add("end", after: Add("middle", after: Add("start")));
        var record = Scheduler.Start(_graph, _workspace.Options with { Stages = ["middle"] }).Wait();
        Assert.Equal(["start", "middle"], record.Tasks.Select(task => task.Stage));
    }

    [Fact]
    public void An_empty_graph_finishes() => Assert.Empty(_workspace.Run(_graph));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_failure_names_its_task_and_cause_and_lets_independent_tasks_finish(bool badInput)
    {
        Exception cause = badInput ? new InputException("no events") : new InvalidOperationException("no events");
        Add("last", after: Add("below", after: Add("broken", _ => throw cause)));
        Add("independent");

        var run = Scheduler.Start(_graph, _workspace.Options with { Jobs = 1 });
        Assert.Throws<TaskFailedException>(() => run.WaitFor("below"));
        var failure = Assert.Throws<TaskFailedException>(run.Wait);
        Assert.Equal(
            ("broken/task failed: no events", badInput, cause),
            (failure.Message, failure.IsBadInput, failure.InnerException)
        );
        Assert.Equal(["failed", "skipped", "skipped", "ran"], _workspace.Statuses);
        Assert.Empty(Directory.GetFileSystemEntries(_workspace.Files.PathOf("out/store/.drafts")));
    }

    [Fact]
    public void A_missing_file_is_bad_input()
    {
        Add("read", after: TaskInput.FromFile(_workspace.Files.PathOf("absent.fcs")));
        Assert.True(Assert.Throws<TaskFailedException>(() => _workspace.Run(_graph)).IsBadInput);
    }

    [Fact]
    public void Cancellation_does_not_wait_for_a_task_that_ignores_it()
    {
        using var cancellation = new CancellationTokenSource();
        Add("deaf", after: Add("done"), body: _ =>
        {
            cancellation.Cancel();
            Thread.Sleep(Timeout.Infinite);
        });

        Assert.Throws<OperationCanceledException>(Scheduler.Start(_graph, _workspace.Options, cancellation.Token).Wait);
        Assert.Equal(["ran", "cancelled"], _workspace.Statuses);
    }

    [Fact]
    public void An_observer_that_throws_fails_the_run_and_not_the_process()
    {
        Add("any");
        Assert.Throws<FormatException>(
            Scheduler.Start(_graph, _workspace.Options with { Observer = _ => throw new FormatException() }).Wait
        );
    }

    [Fact]
    public void An_observer_hears_start_progress_and_finish_in_order()
    {
        _workspace.RunOne(context => context.Report(0.5, "half"));
        Assert.Equal(
            [typeof(TaskStarted), typeof(TaskProgressed), typeof(TaskFinished)],
            _workspace.Events.Select(heard => heard.GetType())
        );
    }

    [Fact]
    public void A_graph_refuses_a_repeated_name_a_foreign_task_and_an_unsafe_stage()
    {
        Add("once");
        Assert.Throws<ArgumentException>(() => Add("once"));
        Assert.Throws<ArgumentException>(() =>
            Add("other", after: new TaskGraph(1).Add("task", new Script("foreign", _ => { })))
        );
        Assert.Throws<ArgumentException>(() => Add("../up"));
    }

    private TaskNode Add(string stage, Action<TaskContext>? body = null, TaskInput? after = null) =>
        _graph.Add(
            "task",
            new Script(stage, body ?? (_ => { }), stage),
            after is null ? null : Inputs(("before", after))
        );
}
