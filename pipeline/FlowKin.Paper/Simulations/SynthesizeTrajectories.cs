using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Simulations;

/// <summary>Birth–death beside Model 1: a few cells over time, and many at steady state.</summary>
internal sealed record SynthesizeTrajectories : FitWork, IMakes<StoredTrajectories>
{
    public override string Stage => "synthesize";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var (times, decay, division) = Trajectories.Simulate(random);

        var pathNumbers = Enumerable.Range(1, Trajectories.PathCount).ToArray();
        var paths = new Table()
            .With("path", pathNumbers.SelectMany(number => Enumerable.Repeat(number, times.Length)))
            .With("time", pathNumbers.SelectMany(_ => times), "cycles")
            .With("birth_death", decay.Paths.SelectMany(counts => counts), "molecules")
            .With("division", division.Paths.SelectMany(counts => counts), "molecules");
        var steady = new Table()
            .With("birth_death", decay.Steady, "molecules")
            .With("division", division.Steady, "molecules");
        context.WriteTable("paths", paths);
        context.WriteTable("steady", steady);
    }
}

internal sealed class StoredTrajectories : TypedInput
{
    public Trajectories Read(TaskContext context)
    {
        var paths = In(context).ReadTable("paths");
        var steady = In(context).ReadTable("steady");
        var pathLength = paths.RowCount / Trajectories.PathCount;
        var times = paths.Shared<double>("time")[..pathLength];
        return new Trajectories(times, WithDecay: CountsIn("birth_death"), WithDivision: CountsIn("division"));

        ProcessCounts CountsIn(string column) =>
            new([.. paths.Shared<double>(column).Chunk(pathLength)], steady.Column<double>(column));
    }
}
