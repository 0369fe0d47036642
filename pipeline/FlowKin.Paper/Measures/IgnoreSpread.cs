using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Measures;

/// <summary>Runs the <see cref="SpreadStudy"/> under the default prior.</summary>
internal sealed record IgnoreSpread(int Cells) : FitWork, IMakes<StoredSpreads>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var paper = new SimulatorSettings(Study.SwitchingGene, SpreadStudy.HighStress, Published.Xi).Load(context);
        var prior = new PriorParameters().For((GeneModel)paper.Model);
        var findings = new SpreadStudy(Study.SwitchingGene, paper, prior, Cells).Run(random, workshop);
        context.WriteJson("spreads", findings);
    }
}

internal sealed class StoredSpreads : TypedInput
{
    public SpreadFinding[] Read(TaskContext context) => In(context).ReadJson<SpreadFinding[]>("spreads");
}
