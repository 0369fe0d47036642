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
    ) =>
        new(
            "contrasts",
            $"Ratios to {baseline}",
            "Medians and 90% intervals, where both conditions identify the quantity. One interval in ten excludes 1 by chance.",
            [
                .. columns.Select(
                    (own, column) =>
                        Ratios(own.Heading, own.Ratios, column == 0 ? conditions : [.. conditions.Select(_ => "")])
                            .At(0, column)
                ),
            ]
        )
        {
            Height = 80 + (conditions.Count * (conditions.Count > 12 ? 14 : 26)),
        };

    public static Figure Doses(ShownQuantity quantity, string unit, IReadOnlyList<DoseSeries> all) =>
        new(
            "dose_response",
            "Dose response",
            "Medians and 90% intervals, without the error in ξ, which moves all doses alike. A Hill curve is drawn only where the doses support one.",
            [.. all.Select((series, place) => Along(quantity, unit, series).At(place / 2, place % 2))]
        )
        {
            Height = 280 * ((all.Count + 1) / 2),
        };

    private static Panel Ratios(string heading, Estimate[] ratios, IReadOnlyList<string> rows)
    {
        Intervals Those(string name, bool excludesOne) =>
            new(name, Array.FindAll(ratios, own => own.Low > 1 || own.High < 1 ? excludesOne : !excludesOne))
            {
                Horizontal = true,
            };
        return new(
            heading,
            new Axis("ratio") { Scale = Scale.Log },
            new Axis("") { Categories = rows },
            [
                ReferenceLine.Vertical(default, 1),
                Those("excludes 1", excludesOne: true),
                Those("includes 1", excludesOne: false) with
                {
                    Colour = Colour.Grey,
                    Marker = Marker.Ring,
                },
            ]
        );
    }

    private static Panel Along(ShownQuantity quantity, string unit, DoseSeries own)
    {
        double[] doses = [.. own.Identified.Concat(own.Others).Select(point => point.Position)],
            along = [.. own.Curve.Select(point => point.Position)];
        Series[] curve = own.Ec50 is not { } ec50
            ? []
            :
            [
                new Band(
                    "90% band",
                    along,
                    [.. own.Curve.Select(point => point.Low)],
                    [.. own.Curve.Select(point => point.High)]
                )
                {
                    Colour = Colour.Orange.WithOpacity(0.3),
                },
                new Line("Hill curve", along, [.. own.Curve.Select(point => point.Value)])
                {
                    Colour = Colour.Vermilion,
                },
                ReferenceLine.Vertical("EC50", ec50),
            ];
        Series[] others =
            own.Others.Count == 0
                ? []
                : [new Intervals("not fixed by the data", own.Others) { Colour = Colour.Grey, Marker = Marker.Ring }];
        var scale = doses.Min() > 0 ? Scale.Log : Scale.Asinh(doses.Where(dose => dose > 0).Min() / 2);
        return new(
            own.Name,
            new Axis("dose", unit) { Scale = scale },
            new Axis(quantity.Heading, quantity.Unit) { Scale = Scale.Log },
            [.. curve, new Intervals("measured", own.Identified), .. others]
        )
        {
            Subtitle = own.Finding,
        };
    }
}
