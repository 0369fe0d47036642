using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Paper.Simulations;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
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
);

/// <summary>A simulated model: (a) its schematic, (b) its flow against simulations at each truth, and (c) posteriors.</summary>
internal abstract record DrawStudy(ShownStudy Study) : DrawFigure
{
    /// <summary>Of the figure's grid, which one to four panels divide evenly.</summary>
    protected const int Columns = 12;

    protected static Axis Production { get; } = new(Symbols.Production, "molecules per cycle");

    protected static ReferenceLine Truth(double logarithm) =>
        ReferenceLine.Vertical("true value", Math.Exp(logarithm)) with
        {
            Colour = Colour.Vermilion,
        };

    /// <summary>Spreads panels across a row, and gives the first a letter.</summary>
    protected static IEnumerable<Panel> Across(IReadOnlyList<Panel> panels, int row, int rows, string letter) =>
        panels.Select(
            (panel, index) =>
                panel.At(row, index * Columns / panels.Count, rows, Columns / panels.Count) with
                {
                    Letter = index == 0 ? letter : "",
                }
        );

    protected IEnumerable<Panel> Top(TaskContext context, Func<double[], ValueRange, Series?> exact)
    {
        var (flow, model) = (Study.Flow.Read(context, 0).Flow, Study.Simulator.Model());
        var counts = Study.Simulator.Xi is null;
        var scale = counts ? Scale.Linear : Scale.Log;
        Label[] symbols =
        [
            .. ModelLabels
                .Of(model, new Units(PerHour: false, Calibrated: true))
                .Quantities.Where(label => label.IsSampled)
                .Select(label => PosteriorView.Shown(label).Symbol),
        ];
        Panel[] panels = [.. Study.Truths.Zip(Study.Samples, (truth, sample) =>
            {
                var cells = new Sample(sample.Reference(context), scale);
                var range = ValueRange.Covering([cells], scale);
                Series?[] series =
                [
                    cells.Histogram("simulated", range, 40) with
                    {
                        Colour = Colour.Orange,
                    },
                    Density.Curve("flow", flow.At(model.Features(truth)).Cdf, range) with
                    {
                        Thickness = 2,
                    },
                    exact(truth, range),
                ];
                Label[] values =
                [
                    .. truth.Select((value, axis) => symbols[axis] + " = " + Numerals.Significant(Math.Exp(value))),
                ];
                return new Panel(
                    values.Length > 1 ? values[0] + ", " + values[^1] : values[0],
                    counts ? range.ToAxis("count", "molecules") : range.ToAxis("fluorescence", "a.u."),
                    counts ? new Axis("probability") : new Axis("density", "per decade"),
                    [.. series.OfType<Series>()]
                )
                {
                    Subtitle = values.Length > 2 ? values[1] + ", " + values[2] : "",
                };
            })];
        return [Schematics.Of(model).At(0, 0, 3, Columns), .. Across(panels, 3, 4, "b")];
    }
}
