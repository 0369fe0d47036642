namespace FlowKin.Reporting.Experiment;

/// <summary>The share of time that the gene is active, in each condition.</summary>
public static class ActiveFractionFigure
{
    public static Figure From(IReadOnlyList<ActiveFractionDraws> conditions)
    {
        Sample[] percent =
        [
            .. conditions.Select(condition => new Sample(
                condition.Posterior.Select(fraction => 100 * fraction),
                Scale.Linear
            )),
        ];
        Intervals Central(string name, double tail) =>
            new(
                name,
                [
                    .. percent.Select(
                        (draws, i) =>
                            new Estimate(i, draws.Quantile(0.5), draws.Quantile(tail), draws.Quantile(1 - tail))
                    ),
                ]
            )
            {
                Horizontal = true,
            };

        Intervals wide = Central("median and 90% interval", 0.05) with { Thickness = 1.2 };
        List<Series> series = [wide, Central("50% interval", 0.25) with { Thickness = 3.5 }];
        if (conditions.Any(condition => condition.Truth is not null))
        {
            double[] truths = [.. conditions.Select(condition => 100 * condition.Truth ?? double.NaN)];
            series.Add(
                new Scatter("true value", truths, [.. wide.Estimates.Select(estimate => estimate.Position)])
                {
                    Colour = Colour.Vermilion,
                    Marker = Marker.Cross,
                    Radius = 4,
                }
            );
        }

        // Over more than about a decade and a half, a linear axis would pile the small fractions onto zero.
        double[] reach = [.. wide.ReachX().Where(double.IsFinite).DefaultIfEmpty()];
        bool logarithmic = reach.Min() > 0 && reach.Max() > 30 * reach.Min();
        var x = new Axis("active fraction", "% of time")
        {
            Scale = logarithmic ? Scale.Log : Scale.Linear,
            Minimum = logarithmic ? null : 0,
        };
        return new(
            "active_fraction",
            "Active fraction",
            "The share of time that the gene is active in each condition: the posterior median, with its 50% and 90% intervals.",
            [
                new Panel(
                    "",
                    x,
                    new Axis("") { Categories = [.. conditions.Select(condition => condition.Condition)] },
                    series
                ),
            ]
        )
        {
            Width = 480,
            Height = 70 + ((conditions.Count > 12 ? 14 : 26) * Math.Max(conditions.Count, 1)),
        };
    }
}

/// <summary>Posterior draws of a condition's active fraction, between 0 and 1.</summary>
public sealed record ActiveFractionDraws(string Condition, IReadOnlyList<double> Posterior, double? Truth = null);
