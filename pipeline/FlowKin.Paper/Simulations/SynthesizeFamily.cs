using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Simulations;

/// <summary>The family of cells that the overview shows.</summary>
internal sealed record SynthesizeFamily : FitWork, IMakes<StoredFamily>
{
    public override string Stage => "synthesize";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var family = Family.DrawIllustration(random);

        var lives = new Table()
            .With("cell", family.Moments.Select(moment => moment.Cell))
            .With("time", family.Moments.Select(moment => moment.Time), "cycles")
            .With("proteins", family.Moments.Select(moment => moment.Proteins), "molecules")
            .With("active", family.Moments.Select(moment => moment.Active));
        var leaves = new Table()
            .With("made", family.Leaves.Select(leaf => leaf.Made), "molecules")
            .With("reading", family.Leaves.Select(leaf => leaf.Reading), "a.u.");
        context.WriteTable("lives", lives);
        context.WriteTable("leaves", leaves);
    }
}

internal sealed class StoredFamily : TypedInput
{
    public Family Read(TaskContext context)
    {
        var lives = In(context).ReadTable("lives");
        var cells = lives.Shared<int>("cell");
        var times = lives.Shared<double>("time");
        var proteins = lives.Shared<long>("proteins");
        var active = lives.Shared<bool>("active");
        var moments = cells.Select((cell, row) => new CellMoment(cell, times[row], proteins[row], active[row]));

        var measured = In(context).ReadTable("leaves");
        var readings = measured.Shared<double>("reading");
        var leaves = measured.Shared<long>("made").Zip(readings, (made, reading) => new Leaf(made, reading));
        return new Family([.. moments], [.. leaves]);
    }
}
