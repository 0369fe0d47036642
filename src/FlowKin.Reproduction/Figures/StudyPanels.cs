using FlowKin.Fitting.Estimates;
using FlowKin.Flows;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Summaries;

namespace FlowKin.Reproduction;

/// <param name="Truth">The logarithms of the parameters that the cells were simulated with.</param>
internal sealed record SimulatedCells(double[] Truth, double[] Readings);

/// <summary>One of the paper's simulated models, with its flow and some cells at each truth.</summary>
/// <param name="ReadsCounts">Whether proteins are counted, rather than seen by their fluorescence.</param>
internal sealed record SimulatedStudy(
    GeneModel Model,
    Flow Flow,
    bool ReadsCounts,
    IReadOnlyList<SimulatedCells> Samples
);

/// <summary>
/// What the three models' figures share: (a) a schematic, (b) the flow against simulations at each truth, and the
/// place of (c) the posteriors.
/// </summary>
internal static class StudyPanels
{
    public const int RowsAbovePosteriors = RowsOfSchematic + RowsOfSamples;

    private const int RowsOfSchematic = 3;
    private const int RowsOfSamples = 4;

    /// <summary>Of the figure's grid, which one to four panels divide evenly.</summary>
    private const int Columns = 12;

    public static Axis ProductionAxis { get; } = new(Symbols.Production, "molecules per cycle");

    /// <summary>Parts (a) and (b).</summary>
    /// <param name="exactLaw">Draws the law at a truth over a range, for a model that has a formula.</param>
    public static IReadOnlyList<Panel> Top(SimulatedStudy study, Func<double[], ValueRange, Line>? exactLaw = null)
    {
        var schematic = Schematics.Of(study.Model).At(row: 0, column: 0, RowsOfSchematic, Columns);
        Panel[] samples = [.. study.Samples.Select(sample => FlowBesideCells(study, sample, exactLaw))];
        return [schematic, .. Across(samples, row: RowsOfSchematic, rowSpan: RowsOfSamples, letter: "b")];
    }

    /// <summary>Spreads panels across a row, and gives the first a letter.</summary>
    public static IEnumerable<Panel> Across(IReadOnlyList<Panel> panels, int row, int rowSpan, string letter)
    {
        foreach (var (index, panel) in panels.Index())
        {
            var column = index * Columns / panels.Count;
            var placed = panel.At(row, column, rowSpan, columnSpan: Columns / panels.Count);
            yield return placed with
            {
                Letter = index == 0 ? letter : "",
            };
        }
    }

    private static Panel FlowBesideCells(
        SimulatedStudy study,
        SimulatedCells sample,
        Func<double[], ValueRange, Line>? exactLaw
    )
    {
        var scale = study.ReadsCounts ? Scale.Linear : Scale.Log;
        var cells = new Sample(sample.Readings, scale);
        var range = ValueRange.Covering([cells], scale);
        var flow = study.Flow.At(study.Model.Features(sample.Truth));

        var histogram = cells.Histogram("simulated", range, bins: 40);
        var curve = Density.Curve("flow", flow.Cdf, range);
        List<Series> series = [histogram with { Colour = Colour.Orange }, curve with { Thickness = 2 }];
        if (exactLaw is not null)
        {
            series.Add(exactLaw(sample.Truth, range));
        }

        // β and σ, the first and the last, are in the title. The switching rates between them go below it.
        var values = Equations(study.Model, sample.Truth);
        return new Panel(
            Title: values.Length > 1 ? values[0] + ", " + values[^1] : values[0],
            X: study.ReadsCounts ? range.ToAxis("count", "molecules") : range.ToAxis("fluorescence", "a.u."),
            Y: study.ReadsCounts ? new Axis("probability") : new Axis("density", "per decade"),
            series
        )
        {
            Subtitle = values.Length > 2 ? values[1] + ", " + values[2] : "",
        };
    }

    /// <summary>Such as "β = 100", for each parameter.</summary>
    private static Label[] Equations(GeneModel model, double[] truth)
    {
        var labels = ModelLabels.Of(model, new Units(PerHour: false, Calibrated: true));
        var parameters = labels.Quantities.Where(label => label.IsSampled).ToArray();
        var equations = new Label[truth.Length];
        for (var axis = 0; axis < truth.Length; axis++)
        {
            var symbol = Wording.Shown(parameters[axis]).Symbol;
            equations[axis] = symbol + " = " + Numerals.Significant(Math.Exp(truth[axis]));
        }

        return equations;
    }
}
