namespace FlowKin.Reporting.Experiment;

/// <summary>The control's cells against the flow that was trained on them.</summary>
public static class AutofluorescenceFigure
{
    public static Figure From(ControlFit control)
    {
        var cells = new Sample(control.Cells, control.Axis.Scale);
        ValueRange range = ValueRange.Covering([cells], control.Axis.Scale);
        Histogram observed = cells.Histogram("control cells", range, bins: 70) with { Colour = Colour.Grey };
        Line flow = Density.Curve("flow", control.FlowCdf, range) with { Colour = Colour.Vermilion };
        Axis x = control.Axis.Over(range);
        Axis untitledX = x with { Title = "", Unit = "" };
        var densities = new Panel("Control", untitledX, FluorescenceAxis.Density, [observed, flow])
        {
            Subtitle = $"{Numerals.Fixed(cells.Count, decimals: 0)} cells",
            RowSpan = 2,
        };
        Panel residuals = ResidualPanel.Of(cells, range, x, new ModelCdf("flow", Colour.Vermilion, control.FlowCdf));
        return new Figure(
            Name: "autofluorescence",
            Title: "Autofluorescence",
            Caption: "The control's cells, and the flow that was trained on them. "
                + "Below: their cumulative distribution less the flow's.",
            Panels: [densities, residuals.At(row: 2, column: 0)]
        )
        {
            Width = 480,
            Height = 360,
        };
    }
}

/// <param name="FlowCdf">The flow's probability that an intensity is at most its argument.</param>
public sealed record ControlFit(FluorescenceAxis Axis, IReadOnlyList<double> Cells, Func<double, double> FlowCdf);
