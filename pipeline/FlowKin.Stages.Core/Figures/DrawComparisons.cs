using FlowKin.Cytometry.Plates;
using FlowKin.Engine;
using FlowKin.Fitting.Contrasts;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using MathNet.Numerics.Statistics;

namespace FlowKin.Stages.Figures;

/// <param name="Conditions">All but the baseline.</param>
internal sealed record DrawContrasts(string Baseline, IReadOnlyList<string> Conditions, StoredComparison Comparison)
    : DrawFigure
{
    private const int MostPanels = 4;

    protected override Figure Draw(TaskContext context)
    {
        var comparison = Comparison.Read(context);
        var (ratios, places) = (
            comparison.Contrasts.ToLookup(own => own.Quantity),
            Conditions.Index().ToDictionary(own => own.Item, own => own.Index)
        );
        var labels = comparison
            .Labels.Where(label => label.Name == DerivedQuantity.MeanProduction || ratios.Contains(label.Name))
            .OrderBy(label => (label.Name != DerivedQuantity.MeanProduction, !label.IsHeadline));
        return ComparisonFigures.Forest(
            Baseline,
            Conditions,
            [
                .. labels
                    .Take(MostPanels)
                    .Select(label =>
                        (
                            PosteriorView.Shown(label).Heading,
                            ratios[label.Name]
                                .Select(own => new Estimate(places[own.Condition], own.Median, own.Q05, own.Q95))
                                .ToArray()
                        )
                    ),
            ]
        );
    }
}

internal sealed record DrawDoses(StoredComparison Comparison) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        static Estimate[] Shown(IEnumerable<DosePoint> points) =>
            [.. points.Select(point => new Estimate(point.Dose, point.Value.Median, point.Value.Q05, point.Value.Q95))];
        var comparison = Comparison.Read(context);
        var first = comparison.DoseResponses[0];
        return ComparisonFigures.Doses(
            PosteriorView.Shown(comparison.Labels.First(label => label.Name == first.Quantity)),
            first.Unit,
            [
                .. comparison.DoseResponses.Zip(comparison.Curves, (own, curve) =>
                    new DoseSeries(
                        own.Series,
                        ComparisonFindings.Brief(own),
                        Shown(own.Points.Where(point => point.Identified)),
                        Shown(own.Points.Where(point => !point.Identified)),
                        Shown(curve),
                        own.Ec50?.Median
                    )
                ),
            ]
        );
    }
}

/// <summary>A well, and where its kept cells are.</summary>
/// <param name="Cells">Null if it was skipped.</param>
/// <param name="File">Its place among the files that were gated together, from 1.</param>
internal sealed record WellCells(string Plate, int Row, int Column, StoredCells? Cells, int File);

internal sealed record DrawPlates(string Channel, IReadOnlyList<WellCells> Wells) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        double? MedianOf(WellCells well) =>
            well
                .Cells?.Readings(context)
                .Zip(well.Cells.Replicates(context))
                .Where(cell => cell.Second == well.File)
                .Select(cell => cell.First)
                .ToArray()
                is [_, ..] own
                ? own.Median()
                : null;
        return PlateFigure.From(
            Channel,
            [
                .. Wells
                    .GroupBy(well => well.Plate)
                    .Select(plate =>
                        (
                            plate.Key,
                            (IReadOnlyList<ShownWell>)
                                [.. plate.Select(well => new ShownWell(well.Row, well.Column, MedianOf(well)))]
                        )
                    ),
            ],
            Well.NameOfRow
        );
    }
}
