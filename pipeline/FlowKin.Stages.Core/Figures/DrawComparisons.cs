using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Stored;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

/// <param name="Conditions">All but the baseline.</param>
internal sealed record DrawContrasts(string Baseline, IReadOnlyList<string> Conditions, StoredComparison Comparison)
    : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var comparison = Comparison.Read(context);
        return ComparisonPlots.Contrasts(Baseline, Conditions, comparison.Contrasts, comparison.Labels);
    }
}

internal sealed record DrawDoses(StoredComparison Comparison) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var comparison = Comparison.Read(context);
        return ComparisonPlots.Doses(comparison.DoseResponses, comparison.Curves, comparison.Labels);
    }
}

/// <summary>A well, and where its kept cells are.</summary>
/// <param name="Cells">Null if it was skipped.</param>
/// <param name="File">Its place among the files that were gated together, from 1.</param>
internal sealed record WellCells(string Plate, int Row, int Column, StoredCells? Cells, int File)
{
    public WellReadings Read(TaskContext context)
    {
        if (Cells is null)
        {
            return new WellReadings(Plate, Row, Column, Readings: []);
        }

        var fileOfCell = Cells.Replicates(context);
        var readings = Cells.Readings(context).Where((_, cell) => fileOfCell[cell] == File);
        return new WellReadings(Plate, Row, Column, [.. readings]);
    }
}

internal sealed record DrawPlates(string Channel, IReadOnlyList<WellCells> Wells) : DrawFigure
{
    protected override Figure Draw(TaskContext context) =>
        PlatePlot.Of(Channel, Wells.Select(well => well.Read(context)));
}
