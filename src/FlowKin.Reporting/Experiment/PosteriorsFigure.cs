namespace FlowKin.Reporting.Experiment;

/// <summary>Each parameter's posterior against its prior: β, then a row for each condition.</summary>
public static class PosteriorsFigure
{
    public static Figure From(ExperimentDraws draws)
    {
        string perTime = Symbols.Per(draws.TimeUnit);
        return Of([
            new("", Symbols.Production, $"{draws.AmountUnit} {perTime}", draws.Production),
            .. draws.Conditions.SelectMany(condition =>
                new Marginal[]
                {
                    new(condition.Name, Symbols.Activation, perTime, condition.Activation),
                    new(condition.Name, Symbols.Inactivation, perTime, condition.Inactivation),
                    new(condition.Name, Symbols.CycleVariation, "CV of cycle time", condition.CycleVariation),
                }
            ),
        ]);
    }

    /// <summary>A row for the shared parameters, and one for each condition.</summary>
    internal static Figure Of(IReadOnlyList<Marginal> marginals)
    {
        // One range for a parameter lets the eye compare conditions.
        var axes = marginals
            .GroupBy(own => own.Symbol)
            .ToDictionary(
                same => same.Key,
                same => Range(same.Select(own => own.Draws)).ToAxis(same.Key, same.First().Unit)
            );
        Marginal[][] rows = [.. marginals.GroupBy(own => own.Condition).Select(row => row.ToArray())];
        return new(
            "posteriors",
            "Posteriors against priors",
            "Each density is over the parameter's logarithm, and scaled to its own peak. Where a posterior repeats its prior, the data say little about that parameter.",
            [
                .. rows.SelectMany(
                    (inRow, row) =>
                        inRow.Select(
                            (own, column) =>
                                Density(
                                        own.Condition.Length > 0 ? own.Condition : "All conditions",
                                        axes[own.Symbol],
                                        own.Draws
                                    )
                                    .At(row, column)
                        )
                ),
            ]
        )
        {
            Width = Math.Max(720, 220 * rows.Max(row => row.Length)),
            Height = 165 * rows.Length,
        };
    }

    private static ValueRange Range(IEnumerable<ParameterDraws> parameters)
    {
        static double[] Ends(IEnumerable<double> values, double tail)
        {
            var sample = new Sample(values, Scale.Log);
            return [sample.Quantile(tail), sample.Quantile(1 - tail)];
        }

        return ValueRange.Around(
            parameters.SelectMany(draws =>
                Ends(draws.Posterior, 0.0005).Concat(Ends(draws.Prior ?? [], 0.01)).Append(draws.Truth ?? double.NaN)
            ),
            Scale.Log
        );
    }

    private static Panel Density(string title, Axis x, ParameterDraws draws)
    {
        var posterior = new Sample(draws.Posterior, Scale.Log);
        Histogram density = ScaledToPeak("posterior", posterior);
        StrokedSeries prior = draws.Prior is null
            ? ReferenceLine.Horizontal("flat prior", 1)
            : ScaledToPeak("prior", new Sample(draws.Prior, Scale.Log)) with
            {
                Filled = false,
            };

        // The outline keeps a posterior visible when it is far narrower than its prior.
        List<Series> series =
        [
            density,
            density with
            {
                Name = "posterior outline",
                InLegend = false,
                Filled = false,
                Thickness = 0.8,
            },
            prior with
            {
                Colour = Colour.Grey,
                Thickness = 1.2,
            },
        ];
        if (draws.Truth is { } truth)
        {
            series.Add(ReferenceLine.Vertical("true value", truth) with { Colour = Colour.Vermilion });
        }

        Label Quantile(double probability) => Numerals.Significant(posterior.Quantile(probability));
        return new(title, x, new Axis("relative density") { Minimum = 0, Maximum = 1.08 }, series)
        {
            Subtitle = Quantile(0.5) + " (90%: " + Quantile(0.05) + " to " + Quantile(0.95) + ")",
        };
    }

    private static Histogram ScaledToPeak(string name, Sample draws)
    {
        Histogram histogram = draws.Histogram(name, ValueRange.Covering([draws], Scale.Log), 30);
        double peak = histogram.Heights.DefaultIfEmpty().Max();
        return histogram with { Heights = [.. histogram.Heights.Select(height => height / peak)] };
    }
}

/// <param name="AmountUnit">What β counts: "molecules", or "a.u." without calibration.</param>
public sealed record ExperimentDraws(
    TimeUnit TimeUnit,
    string AmountUnit,
    ParameterDraws Production,
    IReadOnlyList<ConditionDraws> Conditions
);

public sealed record ConditionDraws(
    string Name,
    ParameterDraws Activation,
    ParameterDraws Inactivation,
    ParameterDraws CycleVariation
);

/// <param name="Prior">Draws from the prior, or null for one that is flat in the logarithm.</param>
/// <param name="Truth">The value that synthetic data were made with.</param>
public sealed record ParameterDraws(
    IReadOnlyList<double> Posterior,
    IReadOnlyList<double>? Prior,
    double? Truth = null
);

/// <param name="Condition">Empty for a parameter that all conditions share.</param>
internal sealed record Marginal(string Condition, Label Symbol, string Unit, ParameterDraws Draws);
