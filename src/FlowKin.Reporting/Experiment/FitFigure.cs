namespace FlowKin.Reporting.Experiment;

/// <summary>Each condition's cells against the fitted model, with the residual below.</summary>
public static class FitFigure
{
    private const int Bins = 100;

    // The rows of the grid that a condition's two panels span.
    private const int DensityRows = 3;
    private const int ResidualRows = 2;

    public static Figure From(ExperimentFit fit)
    {
        var control = new Sample(fit.ControlCells, fit.Axis.Scale);
        Sample[] cells = [.. fit.Conditions.Select(condition => new Sample(condition.Cells, fit.Axis.Scale))];
        Sample[] simulated = [.. fit.Conditions.Select(condition => new Sample(condition.Simulated, fit.Axis.Scale))];
        ValueRange range = ValueRange.Covering([control, .. cells, .. simulated], fit.Axis.Scale);
        Histogram? controlOutline =
            control.Count > 0 ? Outline("control", control, range, Colour.Grey, thickness: 0.8) : null;

        int columns = PanelGrid.ColumnsFor(fit.Conditions.Count);
        List<Panel> panels = [];
        foreach ((int index, ConditionFit condition) in fit.Conditions.Index())
        {
            Panel densities = DensityPanel(fit, condition, cells[index], simulated[index], controlOutline, range);
            Panel residuals = ResidualPanel.Of(
                cells[index],
                range,
                fit.Axis.Over(range),
                new ModelCdf("posterior simulations", Colour.Black, simulated[index].Cdf),
                new ModelCdf(fit.Likelihood, Colour.Vermilion, condition.FlowCdf)
            );

            int row = (DensityRows + ResidualRows) * (index / columns);
            int column = index % columns;
            panels.Add(densities.At(row, column, rowSpan: DensityRows));
            panels.Add(residuals.At(row + DensityRows, column, rowSpan: ResidualRows));
        }

        return new Figure(
            Name: "fit",
            Title: "Data against fit",
            Caption: "The kept cells of each condition, fresh simulations from the posterior, "
                + $"and the {fit.Likelihood}; the control's peak may be cut off. "
                + "Below: the cells' cumulative distribution less that of the simulations (black) "
                + $"and of the {fit.Likelihood} (red).",
            Panels: panels
        )
        {
            Width = columns == 1 ? 480 : 720,
            Height = 310 * Math.Max(PanelGrid.RowsFor(fit.Conditions.Count, columns), 1),
        };
    }

    private static Panel DensityPanel(
        ExperimentFit fit,
        ConditionFit condition,
        Sample cells,
        Sample simulated,
        Histogram? control,
        ValueRange range
    )
    {
        Histogram observed = cells.Histogram("kept cells", range, Bins) with { Colour = Colour.SkyBlue };
        Line predicted = SmoothCurve.Of("posterior simulations", simulated, range) with
        {
            Colour = Colour.Black,
            Thickness = 1,
        };
        Line flow = Density.Curve(fit.Likelihood, condition.FlowCdf, range) with { Colour = Colour.Vermilion };
        Series[] series = control is null ? [observed, predicted, flow] : [observed, control, predicted, flow];

        // A narrow control is tall, and would flatten the curves that are being judged. So would a pile on the floor.
        var aboveFloor = observed.Heights.Where((_, bin) => !cells.IsUnderFloor(observed.Edges[bin]));
        double[] heights = [.. aboveFloor, .. predicted.Y, .. flow.Y];
        double peak = heights.Where(double.IsFinite).DefaultIfEmpty().Max();
        Axis y = FluorescenceAxis.Density with { Maximum = 1.15 * peak };
        Axis untitledX = fit.Axis.Over(range) with { Title = "", Unit = "" };

        string distance = Numerals.Fixed(condition.Ks, decimals: 3);
        string count = Numerals.Fixed(cells.Count, decimals: 0);
        return new Panel(condition.Name, untitledX, y, series) { Subtitle = $"KS {distance}, {count} cells" };
    }

    private static Histogram Outline(string name, Sample sample, ValueRange range, Colour colour, double thickness) =>
        sample.Histogram(name, range, Bins) with
        {
            Colour = colour,
            Filled = false,
            Thickness = thickness,
        };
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
