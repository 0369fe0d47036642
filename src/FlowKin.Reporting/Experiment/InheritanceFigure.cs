namespace FlowKin.Reporting.Experiment;

/// <param name="Identified">Whether the data fix the active fraction, and with it the curve's height.</param>
/// <param name="Points">The probability of being active now, at each fluorescence.</param>
internal sealed record ActiveCurve(string Condition, double Gate, bool Identified, IReadOnlyList<Estimate> Points);

internal static class InheritanceFigure
{
    public static Figure From(FluorescenceAxis axis, IReadOnlyList<ActiveCurve> curves)
    {
        var columns = curves.Count == 4 ? 2 : Math.Min(curves.Count, 3);
        return new(
            "inheritance",
            "Is a bright cell's gene active?",
            "The probability that a cell's gene is active now, given its fluorescence. A threshold gate would call every cell to the right of the line \"on\".",
            [.. curves.Select((curve, index) => Of(axis, curve).At(index / columns, index % columns))]
        )
        {
            Width = columns == 1 ? 480 : 720,
            Height = 220 * ((curves.Count + columns - 1) / columns),
        };
    }

    private static Panel Of(FluorescenceAxis axis, ActiveCurve curve)
    {
        double[] Percent(Func<Estimate, double> value) => [.. curve.Points.Select(point => 100 * value(point))];
        double[] x = [.. curve.Points.Select(point => point.Position)];
        Series[] series =
        [
            new Band("90% interval", x, Percent(point => point.Low), Percent(point => point.High)),
            new Line("median", x, Percent(point => point.Value)),
            ReferenceLine.Vertical("gate at the control's 99th percentile", curve.Gate) with
            {
                Colour = Colour.Vermilion,
            },
        ];
        return new Panel(
            curve.Condition,
            new Axis(axis.Channel, "a.u.") { Scale = axis.Scale },
            new Axis("active now", "% of cells") { Minimum = 0 },
            series
        )
        {
            Subtitle = curve.Identified ? "" : "the data do not fix its height",
        };
    }
}
