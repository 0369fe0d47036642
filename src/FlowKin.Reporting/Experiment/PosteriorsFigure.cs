namespace FlowKin.Reporting.Experiment;

/// <summary>Each parameter's posterior against its prior: β, then a row for each condition.</summary>
public static class PosteriorsFigure
{
    public static Figure From(ExperimentDraws draws)
    {
        string perTime = Symbols.Per(draws.TimeUnit);
        List<Marginal> marginals =
        [
            new(Condition: "", Symbols.Production, $"{draws.AmountUnit} {perTime}", draws.Production),
        ];
        foreach (ConditionDraws condition in draws.Conditions)
        {
            marginals.Add(new(condition.Name, Symbols.Activation, perTime, condition.Activation));
            marginals.Add(new(condition.Name, Symbols.Inactivation, perTime, condition.Inactivation));
            marginals.Add(new(condition.Name, Symbols.CycleVariation, "CV of cycle time", condition.CycleVariation));
        }

        return Of(marginals);
    }

    /// <summary>A row for the shared parameters, and one for each condition.</summary>
    internal static Figure Of(IReadOnlyList<Marginal> marginals)
    {
        // One range for a parameter lets the eye compare conditions.
        Dictionary<Label, Axis> axes = [];
        foreach (IGrouping<Label, Marginal> parameter in marginals.GroupBy(marginal => marginal.Symbol))
        {
            ValueRange range = ValueRange.Around(parameter.SelectMany(marginal => Reach(marginal.Draws)), Scale.Log);
            axes[parameter.Key] = range.ToAxis(parameter.Key, parameter.First().Unit);
        }

        Marginal[][] rows = [.. marginals.GroupBy(marginal => marginal.Condition).Select(row => row.ToArray())];
        List<Panel> panels = [];
        for (int row = 0; row < rows.Length; row++)
        {
            foreach ((int column, Marginal marginal) in rows[row].Index())
            {
                string title = marginal.Condition.Length > 0 ? marginal.Condition : "All conditions";
                panels.Add(DensityPanel(title, axes[marginal.Symbol], marginal.Draws).At(row, column));
            }
        }

        return new Figure(
            Name: "posteriors",
            Title: "Posteriors against priors",
            Caption: "Each density is over the parameter's logarithm, and scaled to its own peak. "
                + "Where a posterior repeats its prior, the data say little about that parameter.",
            Panels: panels
        )
        {
            Width = Math.Max(720, 220 * rows.Max(row => row.Length)),
            Height = 165 * rows.Length,
        };
    }

    /// <summary>The values that a parameter's axis has to reach.</summary>
    private static double[] Reach(ParameterDraws draws)
    {
        static double[] Ends(IEnumerable<double> values, double tail)
        {
            var sample = new Sample(values, Scale.Log);
            return [sample.Quantile(tail), sample.Quantile(1 - tail)];
        }

        return
        [
            .. Ends(draws.Posterior, tail: 0.0005),
            .. Ends(draws.Prior ?? [], tail: 0.01),
            draws.Truth ?? double.NaN,
        ];
    }

    private static Panel DensityPanel(string title, Axis x, ParameterDraws draws)
    {
        var posterior = new Sample(draws.Posterior, Scale.Log);
        Histogram density = ScaledToPeak("posterior", posterior);
        StrokedSeries prior = draws.Prior is null
            ? ReferenceLine.Horizontal("flat prior", y: 1)
            : PriorOutline(draws.Prior);
        prior = prior with { Colour = Colour.Grey, Thickness = 1.2 };

        // The outline keeps a posterior visible when it is far narrower than its prior.
        Histogram outline = density with
        {
            Name = "posterior outline",
            InLegend = false,
            Filled = false,
            Thickness = 0.8,
        };
        List<Series> series = [density, outline, prior];
        if (draws.Truth is { } truth)
        {
            series.Add(ReferenceLine.Vertical("true value", truth) with { Colour = Colour.Vermilion });
        }

        Label Quantile(double probability) => Numerals.Significant(posterior.Quantile(probability));
        var y = new Axis("relative density") { Minimum = 0, Maximum = 1.08 };
        return new Panel(title, x, y, series)
        {
            Subtitle = Quantile(0.5) + " (90%: " + Quantile(0.05) + " to " + Quantile(0.95) + ")",
        };
    }

    private static Line PriorOutline(IReadOnlyList<double> draws)
    {
        var sample = new Sample(draws, Scale.Log);
        Line curve = SmoothCurve.Of("prior", sample, ValueRange.Covering([sample], Scale.Log));
        double peak = curve.Y.DefaultIfEmpty().Max();
        return curve with { Y = [.. curve.Y.Select(height => height / peak)] };
    }

    private static Histogram ScaledToPeak(string name, Sample draws)
    {
        Histogram histogram = draws.Histogram(name, ValueRange.Covering([draws], Scale.Log), bins: 30);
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
