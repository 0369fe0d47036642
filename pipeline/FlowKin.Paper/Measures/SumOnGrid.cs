using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Measures;

/// <summary>The posterior of Model 1 or 2 from the first so many cells of a data set.</summary>
internal sealed record SumOnGrid(ConditionSettings Condition, StoredFlows Flow, int[] Sizes, double[] Truth)
    : FitWork,
        IMakes<StoredGrid>
{
    public override string Stage => "grid";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var model = Condition.Simulator.Model();
        var surrogate = Flow.Read(context, 0);
        var prior = Condition.LoadPrior(context);
        var cells = Condition.Cells!.Readings(context);

        var sums = new GridSums(model, surrogate, prior, Truth).FromFirst(Sizes, cells, workshop);

        GridMasses[] grids = [.. sums.Select(sum => sum.Grid)];
        var table = new Table()
            .With("cells", grids.SelectMany(grid => Enumerable.Repeat(grid.Cells, grid.Masses.Length)))
            .With("exact", grids.SelectMany(grid => Enumerable.Repeat(grid.Exact, grid.Masses.Length)))
            .With("mass", grids.SelectMany(grid => grid.Masses))
            .WithPoints(model, [.. grids.SelectMany(grid => grid.Points)]);
        context.WriteTable("grid", table);
        context.WriteJson("summary", sums.Select(sum => sum.Summary).ToArray());
    }
}

internal sealed class StoredGrid : TypedInput
{
    public GridMasses[] Masses(TaskContext context)
    {
        var table = In(context).ReadTable("grid");
        var cells = table.Shared<int>("cells");
        var exact = table.Shared<bool>("exact");
        var masses = table.Shared<double>("mass");
        var points = table.Points();

        var rowsByGrid = Enumerable.Range(0, table.RowCount).GroupBy(row => (Cells: cells[row], Exact: exact[row]));
        var grids = rowsByGrid.Select(rows => new GridMasses(
            rows.Key.Cells,
            rows.Key.Exact,
            Points: [.. rows.Select(row => points[row])],
            Masses: [.. rows.Select(row => masses[row])]
        ));
        return [.. grids];
    }

    public GridSummary[] Summaries(TaskContext context) => In(context).ReadJson<GridSummary[]>("summary");
}
