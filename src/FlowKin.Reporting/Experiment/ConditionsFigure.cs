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
    ) =>
        new(
            "conditions",
            "Conditions compared",
            "Medians and 90% intervals. The error in ξ is common to all conditions, so their ratios are better known than these intervals suggest.",
            [
                .. columns.Select(
                    (own, column) =>
                        Compared(own.Quantity, own.Values, column == 0 ? conditions : [.. conditions.Select(_ => "")])
                            .At(0, column)
                ),
            ]
        )
        {
            Height = 80 + (conditions.Count * (conditions.Count > 12 ? 14 : 26)),
        };

    private static Panel Compared(ShownQuantity quantity, ComparedValue[] values, IReadOnlyList<string> rows)
    {
        var factor = quantity.Factor;
        Intervals Those(string name, bool identified) =>
            new(
                name,
                [
                    .. values
                        .Index()
                        .Where(own => own.Item.Identified == identified)
                        .Select(own => new Estimate(
                            own.Index,
                            factor * own.Item.Median,
                            factor * own.Item.Q05,
                            factor * own.Item.Q95
                        )),
                ]
            )
            {
                Horizontal = true,
            };
        List<Series> series =
        [
            Those("fixed by the data", identified: true),
            Those("not fixed by the data", identified: false) with
            {
                Colour = Colour.Grey,
                Marker = Marker.Ring,
            },
        ];
        if (values.Any(value => value.Truth is not null))
        {
            double[] truths = [.. values.Select(value => factor * value.Truth ?? double.NaN)];
            series.Add(
                new Scatter("true value", truths, [.. values.Select((_, row) => (double)row)])
                {
                    Colour = Colour.Vermilion,
                    Marker = Marker.Cross,
                }
            );
        }

        return new Panel(
            quantity.Heading,
            new Axis(quantity.LogAxis.Unit) { Scale = Scale.Log },
            new Axis("") { Categories = rows },
            series
        );
    }
}
