using FlowKin.Engine;
using FlowKin.Paper.Measures;
using FlowKin.Paper.Simulations;
using FlowKin.Reporting;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Figures;

/// <param name="Samples">One for each truth.</param>
internal sealed record ShownStudy(
    SimulatorSettings Simulator,
    double[][] Truths,
    StoredFlows Flow,
    IReadOnlyList<StoredDataSet> Samples
)
{
    public SimulatedStudy Load(TaskContext context)
    {
        var flow = Flow.Read(context, 0).Flow;
        var samples = Truths.Zip(Samples, (truth, sample) => new SimulatedCells(truth, sample.Reference(context)));
        return new SimulatedStudy(Simulator.Model(), flow, ReadsCounts: Simulator.Xi is null, [.. samples]);
    }
}

/// <summary>Draws one of the three simulated models.</summary>
internal abstract record DrawStudy(ShownStudy Study) : DrawFigure;

internal sealed record DrawModel1(ShownStudy Study, IReadOnlyList<StoredGrid> Grids) : DrawStudy(Study)
{
    protected override Figure Draw(TaskContext context) =>
        Model1Figure.From(Study.Load(context), [.. Grids.Select(grid => grid.Masses(context))]);
}

internal sealed record DrawModel2(ShownStudy Study, IReadOnlyList<StoredGrid> Grids) : DrawStudy(Study)
{
    protected override Figure Draw(TaskContext context) =>
        Model2Figure.From(Study.Load(context), [.. Grids.Select(grid => grid.Masses(context))]);
}

internal sealed record DrawModel3(ShownStudy Study, IReadOnlyList<PosteriorView> Fits) : DrawStudy(Study)
{
    protected override Figure Draw(TaskContext context) =>
        Model3Figure.From(Study.Load(context), [.. Fits.Select(fit => fit.Marginals(context))]);
}
