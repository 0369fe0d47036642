using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Simulations;

/// <summary>A synthetic data set to fit, and a larger one to draw beside a flow.</summary>
internal sealed record SynthesizeCells(SimulatorSettings Simulator, double[] Truth, int Cells)
    : FitWork,
        IMakes<StoredDataSet>
{
    private const int ReferenceCells = 50_000;

    public override string Stage => "synthesize";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var simulator = Simulator.Load(context);
        var unit = simulator.Integers ? "molecules" : "a.u.";

        var reference = simulator.Cells(Truth, ReferenceCells, random);
        var cells = simulator.Cells(Truth, Cells, random);

        context.WriteTable("reference", new Table().With("reading", reference, unit));
        int[] replicates = [.. Enumerable.Repeat(1, Cells)];
        StoredCells.Write(context, cells, replicates, unit);
    }
}

internal sealed class StoredDataSet : TypedInput
{
    public StoredCells Cells => StoredCells.Of(Task);

    public double[] Reference(TaskContext context) => In(context).ReadTable("reference").Shared<double>("reading");
}
