using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Paper.Figures;

/// <summary>A simulated model: (a) its schematic, (b) its flow against simulations at each truth, and (c) posteriors.</summary>
internal abstract record DrawStudy(SimulatorSettings Simulator, double[][] Truths) : DrawFigure
{
    /// <summary>Of the figure's grid, which one to four panels divide evenly.</summary>
    protected const int Columns = 12;

    protected static Axis Production { get; } = new(Symbols.Production, "molecules per cycle");

    protected static ReferenceLine Truth(double logarithm) => ReferenceLine.Vertical("true value", Math.Exp(logarithm)) with { Colour = Colour.Vermilion };

    /// <summary>Spreads panels across a row, and gives the first a letter.</summary>
    protected static IEnumerable<Panel> Across(IReadOnlyList<Panel> panels, int row, int rows, string letter) =>
        panels.Select((panel, index) => panel.At(row, index * Columns / panels.Count, rows, Columns / panels.Count) with { Letter = index == 0 ? letter : "" });

    protected IEnumerable<Panel> Top(TaskContext context, Func<double[], ValueRange, Series?> exact)
    {
        var (flow, model) = (SurrogateFiles.Read(context.Input("flow")).Flow, Simulator.KineticModel());
        var counts = Simulator.Xi is null;
        var scale = counts ? Scale.Linear : Scale.Log;
        Panel[] panels = [.. Truths.Zip(context.Each("sample"), (truth, sample) =>
        {
            var cells = new Sample(sample.ReadTable("reference").Column<double>("reading"), scale);
            var range = ValueRange.Covering([cells], scale);
            Series?[] series =
            [
                cells.Histogram("simulated", range, 40) with { Colour = Colour.Orange },
                Density.Curve("flow", flow.At(model.Features(truth)).Cdf, range) with { Thickness = 2 },
                exact(truth, range),
            ];
            Label[] values = [.. truth.Select((value, axis) => SymbolOf(model.ParameterNames[axis]) + " = " + Numerals.Significant(Math.Exp(value)))];
            return new Panel(
                values.Length > 1 ? values[0] + ", " + values[^1] : values[0],
                counts ? range.ToAxis("count", "molecules") : range.ToAxis("fluorescence", "a.u."),
                counts ? new Axis("probability") : new Axis("density", "per decade"),
                [.. series.OfType<Series>()])
            {
                Subtitle = values.Length > 2 ? values[1] + ", " + values[2] : "",
            };
        })];
        return [Schematics.Of(Simulator.Kind).At(0, 0, 3, Columns), .. Across(panels, 3, 4, "b")];
    }

    private static Label SymbolOf(string parameter) =>
        parameter switch { "beta" => Symbols.Production, "lambda_act" => Symbols.Activation, "lambda_ina" => Symbols.Inactivation, _ => Symbols.CycleVariation };
}
