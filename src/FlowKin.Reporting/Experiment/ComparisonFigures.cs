namespace FlowKin.Reporting.Experiment;

/// <summary>One series of doses. An estimate's position is its dose.</summary>
/// <param name="Curve">Empty where the doses support none.</param>
internal sealed record DoseSeries(
    string Name,
    string Finding,
    IReadOnlyList<Estimate> Identified,
    IReadOnlyList<Estimate> Others,
    IReadOnlyList<Estimate> Curve,
    double? Ec50
);

/// <summary>Conditions beside a baseline, and along a dose.</summary>
internal static class ComparisonFigures
{
    /// <param name="columns">An estimate's position is its condition's place.</param>
    public static Figure Forest(
        string baseline,
        IReadOnlyList<string> conditions,
        IReadOnlyList<(string Heading, Estimate[] Ratios)> columns
    )
    {
        List<Panel> panels = [];
        for (int column = 0; column < columns.Count; column++)
        {
            (string heading, Estimate[] ratios) = columns[column];
            Panel panel = RatiosPanel(heading, ratios, ConditionRows.AxisOf(conditions, column));
            panels.Add(panel.At(row: 0, column));
        }

        return new Figure(
            Name: "contrasts",
            Title: $"Ratios to {baseline}",
            Caption: "Medians and 90% intervals, where both conditions identify the quantity. "
                + "One interval in ten excludes 1 by chance.",
            Panels: panels
        )
        {
            Height = 80 + ConditionRows.Height(conditions.Count),
        };
    }

    public static Figure Doses(ShownQuantity quantity, string unit, IReadOnlyList<DoseSeries> all)
    {
        const int Columns = 2;
        return new Figure(
            Name: "dose_response",
            Title: "Dose response",
            Caption: "Medians and 90% intervals, without the error in ξ, which moves all doses alike. "
                + "A Hill curve is drawn only where the doses support one.",
            Panels: PanelGrid.Fill(all.Select(response => DosePanel(quantity, unit, response)), Columns)
        )
        {
            Height = 280 * PanelGrid.RowsFor(all.Count, Columns),
        };
    }

    private static Panel RatiosPanel(string heading, Estimate[] ratios, Axis rows)
    {
        static bool ExcludesOne(Estimate ratio) => ratio.Low > 1 || ratio.High < 1;
        var excluding = new Intervals("excludes 1", Array.FindAll(ratios, ExcludesOne)) { Horizontal = true };
        var including = new Intervals("includes 1", Array.FindAll(ratios, ratio => !ExcludesOne(ratio)))
        {
            Horizontal = true,
            Colour = Colour.Grey,
            Marker = Marker.Ring,
        };
        var x = new Axis("ratio") { Scale = Scale.Log };
        return new Panel(heading, x, rows, [ReferenceLine.Vertical(name: default, x: 1), excluding, including]);
    }

    private static Panel DosePanel(ShownQuantity quantity, string unit, DoseSeries response)
    {
        List<Series> series = [];
        if (response.Ec50 is { } ec50)
        {
            series.Add(Band.Through("90% band", response.Curve) with { Colour = Colour.Orange.WithOpacity(0.3) });
            series.Add(Line.Through("Hill curve", response.Curve) with { Colour = Colour.Vermilion });
            series.Add(ReferenceLine.Vertical("EC50", ec50));
        }

        series.Add(new Intervals("measured", response.Identified));
        if (response.Others.Count > 0)
        {
            series.Add(
                new Intervals("not fixed by the data", response.Others) { Colour = Colour.Grey, Marker = Marker.Ring }
            );
        }

        double[] doses = [.. response.Identified.Concat(response.Others).Select(point => point.Position)];
        Scale doseScale = doses.Min() > 0 ? Scale.Log : Scale.Asinh(doses.Where(dose => dose > 0).Min() / 2);
        var x = new Axis("dose", unit) { Scale = doseScale };
        var y = new Axis(quantity.Heading, quantity.Unit) { Scale = Scale.Log };
        return new Panel(response.Name, x, y, series) { Subtitle = response.Finding };
    }
}
