namespace FlowKin.Reporting.Experiment;

/// <summary>The share of time that the gene is active, in each condition.</summary>
public static class ActiveFractionFigure
{
    public static Figure From(IReadOnlyList<ActiveFractionDraws> conditions)
    {
        Sample[] percent = [.. conditions.Select(InPercent)];
        Intervals wide = Central(percent, "median and 90% interval", tail: 0.05) with { Thickness = 1.2 };
        Intervals narrow = Central(percent, "50% interval", tail: 0.25) with { Thickness = 3.5 };
        List<Series> series = [wide, narrow];
        if (conditions.Any(condition => condition.Truth is not null))
        {
            double[] truths = [.. conditions.Select(condition => (100 * condition.Truth) ?? double.NaN)];
            double[] rows = [.. wide.Estimates.Select(estimate => estimate.Position)];
            series.Add(
                new Scatter("true value", X: truths, Y: rows)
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
        var y = new Axis("") { Categories = [.. conditions.Select(condition => condition.Condition)] };
        return new Figure(
            Name: "active_fraction",
            Title: "Active fraction",
            Caption: "The share of time that the gene is active in each condition: "
                + "the posterior median, with its 50% and 90% intervals.",
            Panels: [new Panel(Title: "", x, y, series)]
        )
        {
            Width = 480,
            Height = 70 + ConditionRows.Height(Math.Max(conditions.Count, 1)),
        };
    }

    private static Sample InPercent(ActiveFractionDraws condition) =>
        new(condition.Posterior.Select(fraction => 100 * fraction), Scale.Linear);

    private static Intervals Central(Sample[] conditions, string name, double tail)
    {
        List<Estimate> estimates = [];
        foreach ((int row, Sample draws) in conditions.Index())
        {
            estimates.Add(
                new Estimate(row, draws.Quantile(0.5), Low: draws.Quantile(tail), High: draws.Quantile(1 - tail))
            );
        }

        return new Intervals(name, estimates) { Horizontal = true };
    }
}

/// <summary>Posterior draws of a condition's active fraction, between 0 and 1.</summary>
public sealed record ActiveFractionDraws(string Condition, IReadOnlyList<double> Posterior, double? Truth = null);
