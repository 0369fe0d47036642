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
        context.WriteTable(
            "reference",
            new Table().With("reading", simulator.Cells(Truth, ReferenceCells, random), unit)
        );
        StoredCells.Write(context, simulator.Cells(Truth, Cells, random), [.. Enumerable.Repeat(1, Cells)], unit);
    }
}

internal sealed class StoredDataSet : TypedInput
{
    public StoredCells Cells => StoredCells.Of(Task);

    public double[] Reference(TaskContext context) => In(context).ReadTable("reference").Shared<double>("reading");
}
