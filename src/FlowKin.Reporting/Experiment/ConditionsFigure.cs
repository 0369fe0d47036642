namespace FlowKin.Reporting.Experiment;

/// <summary>A model's quantity, as an axis names it.</summary>
/// <param name="Notation">Its symbol, in which what follows an underscore is a subscript; or its title again.</param>
/// <param name="StatedUnit">As in summary.json.</param>
internal sealed record ShownQuantity(string Title, string Notation, string StatedUnit, bool IsShare)
{
    public Label Symbol =>
        Notation.Split('_') is [var letter, var index] ? Label.Subscript(letter, index) : WithoutArticle(Notation);

    public string Heading => WithoutArticle(Title);

    public string Unit => StatedUnit.Replace("1/", "per ", StringComparison.Ordinal);

    /// <summary>Turns a value into what <see cref="LogAxis"/> shows.</summary>
    public double Factor => IsShare ? 100 : 1;

    public Axis LogAxis => new(Symbol, IsShare ? "%" : Unit) { Scale = Scale.Log };

    private static string WithoutArticle(string title) =>
        title.StartsWith("the ", StringComparison.Ordinal) ? title[4..] : title;
}

internal readonly record struct ComparedValue(double Median, double Q05, double Q95, bool Identified, double? Truth);

/// <summary>A panel for each quantity, with a row for each condition.</summary>
internal static class ConditionsFigure
{
    public static Figure From(
        IReadOnlyList<string> conditions,
        IReadOnlyList<(ShownQuantity Quantity, ComparedValue[] Values)> columns
    )
    {
        List<Panel> panels = [];
        for (int column = 0; column < columns.Count; column++)
        {
            (ShownQuantity quantity, ComparedValue[] values) = columns[column];
            Panel panel = QuantityPanel(quantity, values, ConditionRows.AxisOf(conditions, column));
            panels.Add(panel.At(row: 0, column));
        }

        return new Figure(
            Name: "conditions",
            Title: "Conditions compared",
            Caption: "Medians and 90% intervals. The error in ξ is common to all conditions, "
                + "so their ratios are better known than these intervals suggest.",
            Panels: panels
        )
        {
            Height = 80 + ConditionRows.Height(conditions.Count),
        };
    }

    private static Panel QuantityPanel(ShownQuantity quantity, ComparedValue[] values, Axis rows)
    {
        double factor = quantity.Factor;
        List<Estimate> identified = [];
        List<Estimate> unidentified = [];
        foreach ((int row, ComparedValue value) in values.Index())
        {
            var estimate = new Estimate(row, factor * value.Median, Low: factor * value.Q05, High: factor * value.Q95);
            if (value.Identified)
            {
                identified.Add(estimate);
            }
            else
            {
                unidentified.Add(estimate);
            }
        }

        List<Series> series =
        [
            new Intervals("fixed by the data", identified) { Horizontal = true },
            new Intervals("not fixed by the data", unidentified)
            {
                Horizontal = true,
                Colour = Colour.Grey,
                Marker = Marker.Ring,
            },
        ];
        if (values.Any(value => value.Truth is not null))
        {
            double[] truths = [.. values.Select(value => (factor * value.Truth) ?? double.NaN)];
            double[] positions = [.. values.Select((_, row) => (double)row)];
            series.Add(
                new Scatter("true value", X: truths, Y: positions) { Colour = Colour.Vermilion, Marker = Marker.Cross }
            );
        }

        var x = new Axis(quantity.LogAxis.Unit) { Scale = Scale.Log };
        return new Panel(quantity.Heading, x, rows, series);
    }
}
