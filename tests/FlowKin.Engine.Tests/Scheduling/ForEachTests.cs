using System.Collections.Concurrent;
using FlowKin.Engine.Tests.Fixtures;

namespace FlowKin.Engine.Tests.Scheduling;

public sealed class ForEachTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Nested_loops_visit_each_index_once_on_no_more_threads_than_jobs(int jobs)
    {
        var visits = new ConcurrentBag<(int Index, int Thread)>();
        _workspace.RunOne(
            context =>
                context.ForEach(20, row =>
                    context.ForEach(20, column => visits.Add(((20 * row) + column, Environment.CurrentManagedThreadId)))
                ),
            jobs
        );

        Assert.Equal(Enumerable.Range(0, 400), visits.Select(visit => visit.Index).Order());
        Assert.InRange(visits.DistinctBy(visit => visit.Thread).Count(), 1, jobs);
    }

    [Fact]
    public void A_slot_that_falls_idle_later_joins_the_loop()
    {
        using var loopStarted = new ManualResetEventSlim();
        using var bothIterations = new Barrier(2);
        var graph = new TaskGraph(1);
        graph.Add(
            "busy",
            new Script("busy", context => Assert.True(loopStarted.Wait(Workspace.Patience, context.Cancellation)))
        );
        graph.Add("loop", new Script("loop", context => context.ForEach(2, _ =>
                {
                    loopStarted.Set();
                    Assert.True(bothIterations.SignalAndWait(Workspace.Patience, context.Cancellation));
                })));

        Assert.Equal(2, _workspace.Run(graph).Length);
    }

    [Fact]
    public void The_original_exception_of_the_lowest_failing_index_is_rethrown()
    {
        var failure = Assert.Throws<TaskFailedException>(() =>
            _workspace.RunOne(context => context.ForEach(100, index =>
                {
                    if (index >= 7)
                    {
                        throw new InputException($"at {index}");
                    }
                }))
        );

        Assert.Equal("at 7", Assert.IsType<InputException>(failure.InnerException).Message);
    }
}
