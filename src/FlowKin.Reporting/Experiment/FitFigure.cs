namespace FlowKin.Reporting.Experiment;

/// <summary>Each condition's cells against the fitted model, with the residual below.</summary>
public static class FitFigure
{
    private const int Bins = 100;

    public static Figure From(ExperimentFit fit)
    {
        int count = fit.Conditions.Count;
        int columns = count == 4 ? 2 : Math.Clamp(count, 1, 3);
        var control = new Sample(fit.ControlCells, fit.Axis.Scale);
        Sample[] cells = [.. fit.Conditions.Select(condition => new Sample(condition.Cells, fit.Axis.Scale))];
        Sample[] simulated = [.. fit.Conditions.Select(condition => new Sample(condition.Simulated, fit.Axis.Scale))];
        ValueRange range = ValueRange.Covering([control, .. cells, .. simulated], fit.Axis.Scale);
        Axis x = fit.Axis.Over(range);
        Histogram reference = control.Histogram("control", range, Bins) with
        {
            Colour = Colour.Grey,
            Filled = false,
            Thickness = 0.8,
        };

        List<Panel> panels = [];
        foreach ((int i, ConditionFit condition) in fit.Conditions.Index())
        {
            Histogram observed = cells[i].Histogram("kept cells", range, Bins) with { Colour = Colour.SkyBlue };
            Histogram predicted = simulated[i].Histogram("posterior simulations", range, Bins) with
            {
                Colour = Colour.Black,
                Filled = false,
                Thickness = 1,
            };
            Line flow = Density.Curve(fit.Likelihood, condition.FlowCdf, range) with { Colour = Colour.Vermilion };

            // A narrow control is tall, and would flatten the curves that are being judged.
            double peak = observed
                .Heights.Concat(predicted.Heights)
                .Concat(flow.Y)
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Max();
            Axis y = FluorescenceAxis.Density with { Maximum = 1.15 * peak };

            (int row, int column) = (5 * (i / columns), i % columns);
            panels.Add(
                new Panel(
                    condition.Name,
                    x with
                    {
                        Title = "",
                        Unit = "",
                    },
                    y,
                    control.Count > 0 ? [observed, reference, predicted, flow] : [observed, predicted, flow]
                )
                {
                    Subtitle = $"KS {Numerals.Fixed(condition.Ks, 3)}, {Numerals.Fixed(cells[i].Count, 0)} cells",
                }.At(row, column, rowSpan: 3)
            );
            panels.Add(
                ResidualPanel
                    .Of(
                        cells[i],
                        range,
                        x,
                        ("posterior simulations", Colour.Black, simulated[i].Cdf),
                        (fit.Likelihood, Colour.Vermilion, condition.FlowCdf)
                    )
                    .At(row + 3, column, rowSpan: 2)
            );
        }

        return new(
            "fit",
            "Data against fit",
            $"The kept cells of each condition, fresh simulations from the posterior, and the {fit.Likelihood}; the control's peak may be cut off. "
                + $"Below: the cells' cumulative distribution less that of the simulations (black) and of the {fit.Likelihood} (red).",
            panels
        )
        {
            Width = columns == 1 ? 480 : 720,
            Height = 310 * Math.Max((count + columns - 1) / columns, 1),
        };
    }
}

public sealed record ExperimentFit(
    FluorescenceAxis Axis,
    IReadOnlyList<double> ControlCells,
    IReadOnlyList<ConditionFit> Conditions
)
{
    /// <summary>What gave each <see cref="ConditionFit.FlowCdf"/>.</summary>
    internal string Likelihood { get; init; } = "flow";
}

/// <param name="Simulated">Fresh simulations from the posterior.</param>
/// <param name="FlowCdf">The flow's probability that an intensity is at most its argument.</param>
/// <param name="Ks">The Kolmogorov–Smirnov distance between the cells and the simulations.</param>
public sealed record ConditionFit(
    string Name,
    IReadOnlyList<double> Cells,
    IReadOnlyList<double> Simulated,
    Func<double, double> FlowCdf,
    double Ks
);
