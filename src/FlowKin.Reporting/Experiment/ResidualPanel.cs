namespace FlowKin.Reporting.Experiment;

/// <summary>The cells' cumulative distribution less each model's: the largest excursion is the KS distance.</summary>
internal static class ResidualPanel
{
    public static Panel Of(
        Sample cells,
        ValueRange range,
        Axis x,
        params IEnumerable<(string Name, Colour Colour, Func<double, double> Cdf)> models
    )
    {
        // Halfway between a digitiser's steps, its staircase adds no sawtooth.
        double[] at = cells.Edges(range, 160);
        Line[] residuals =
        [
            .. models.Select(model => new Line(
                $"cells − {model.Name}",
                at,
                [.. at.Select(value => cells.Cdf(value) - model.Cdf(value))]
            )
            {
                Colour = model.Colour,
                Thickness = 1.2,
                InLegend = false,
            }),
        ];
        double reach =
            1.15 * residuals.SelectMany(line => line.Y).Where(double.IsFinite).Select(Math.Abs).Append(0.01).Max();
        return new(
            "",
            x,
            new Axis("CDF residual") { Minimum = -reach, Maximum = reach },
            [
                ReferenceLine.Horizontal("", 0) with
                {
                    Colour = Colour.Grey,
                    Dash = Dash.Solid,
                    Thickness = 0.6,
                },
                .. residuals,
            ]
        );
    }
}
