namespace FlowKin.Reporting.Experiment;

/// <param name="Identified">Whether the data fix the active fraction, and with it the curve's height.</param>
/// <param name="Points">The probability of being active now, at each fluorescence.</param>
internal sealed record ActiveCurve(string Condition, double Gate, bool Identified, IReadOnlyList<Estimate> Points);

internal static class InheritanceFigure
{
    public static Figure From(FluorescenceAxis axis, IReadOnlyList<ActiveCurve> curves)
    {
        int columns = PanelGrid.ColumnsFor(curves.Count);
        return new Figure(
            Name: "inheritance",
            Title: "Is a bright cell's gene active?",
            Caption: "The probability that a cell's gene is active now, given its fluorescence. "
                + "A threshold gate would call every cell to the right of the line \"on\".",
            Panels: PanelGrid.Fill(curves.Select(curve => CurvePanel(axis, curve)), columns)
        )
        {
            Width = columns == 1 ? 480 : 720,
            Height = 220 * Math.Max(PanelGrid.RowsFor(curves.Count, columns), 1),
        };
    }

    private static Panel CurvePanel(FluorescenceAxis axis, ActiveCurve curve)
    {
        Estimate[] percent = [.. curve.Points.Select(InPercent)];
        var gate = ReferenceLine.Vertical("gate at the control's 99th percentile", curve.Gate);
        Series[] series =
        [
            Band.Through("90% interval", percent),
            Line.Through("median", percent),
            gate with
            {
                Colour = Colour.Vermilion,
            },
        ];
        var x = new Axis(axis.Channel, Unit: "a.u.") { Scale = axis.Scale };
        var y = new Axis("active now", Unit: "% of cells") { Minimum = 0 };
        return new Panel(curve.Condition, x, y, series)
        {
            Subtitle = curve.Identified ? "" : "the data do not fix its height",
        };
    }

    private static Estimate InPercent(Estimate share) =>
        new(share.Position, 100 * share.Value, 100 * share.Low, 100 * share.High);
}
