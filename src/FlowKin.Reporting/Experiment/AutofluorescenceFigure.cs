namespace FlowKin.Reporting.Experiment;

/// <summary>The control's cells against the flow that was trained on them.</summary>
public static class AutofluorescenceFigure
{
    public static Figure From(ControlFit control)
    {
        var cells = new Sample(control.Cells, control.Axis.Scale);
        ValueRange range = ValueRange.Covering([cells], control.Axis.Scale);
        Series[] series =
        [
            cells.Histogram("control cells", range, 70) with
            {
                Colour = Colour.Grey,
            },
            Density.Curve("flow", control.FlowCdf, range) with
            {
                Colour = Colour.Vermilion,
            },
        ];
        Axis x = control.Axis.Over(range);
        return new(
            "autofluorescence",
            "Autofluorescence",
            "The control's cells, and the flow that was trained on them. Below: their cumulative distribution less the flow's.",
            [
                new Panel("Control", x with { Title = "", Unit = "" }, FluorescenceAxis.Density, series)
                {
                    Subtitle = $"{Numerals.Fixed(cells.Count, 0)} cells",
                    RowSpan = 2,
                },
                ResidualPanel.Of(cells, range, x, ("flow", Colour.Vermilion, control.FlowCdf)).At(2, 0),
            ]
        )
        {
            Width = 480,
            Height = 360,
        };
    }
}

/// <param name="FlowCdf">The flow's probability that an intensity is at most its argument.</param>
public sealed record ControlFit(FluorescenceAxis Axis, IReadOnlyList<double> Cells, Func<double, double> FlowCdf);
