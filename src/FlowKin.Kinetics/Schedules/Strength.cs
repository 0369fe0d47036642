namespace FlowKin.Kinetics.Schedules;

/// <summary>Some of the cells, whose changed rates are all this multiple of the median cell's.</summary>
internal readonly record struct Strength(double Factor, double Share)
{
    /// <summary>In SDs. At this spacing the rule has three points, and is nearly that of Gauss and Hermite.</summary>
    private const double WidestSpacing = 1.73;

    /// <summary>
    /// A lognormal law as a few evenly spaced values, by the trapezoid rule. A value enters at either end with no
    /// weight, so the law changes smoothly with the variation.
    /// </summary>
    /// <param name="variation">The SD of the logarithm.</param>
    /// <param name="logStep">The step in that logarithm that the cells' law cannot tell from a smooth one.</param>
    /// <param name="finestSpacing">In SDs. It bounds the work.</param>
    public static Strength[] Lognormal(double variation, double logStep, double finestSpacing)
    {
        if (variation == 0)
        {
            return [new Strength(Factor: 1, Share: 1)];
        }

        var reach = finestSpacing < 0.3 ? 4.5 : 3.4;
        var spacing = Math.Clamp(logStep / variation, finestSpacing, WidestSpacing);
        var side = (int)(reach / spacing);
        Span<double> weights = stackalloc double[(2 * side) + 1];
        var total = 0.0;
        var sumOfSquares = 0.0;
        for (var node = 0; node < weights.Length; node++)
        {
            var square = Math.Pow((node - side) * spacing, 2);
            weights[node] = Math.Max(Math.Exp(-square / 2) - Math.Exp(-reach * reach / 2), 0);
            total += weights[node];
            sumOfSquares += weights[node] * square;
        }

        // The values are stretched a little, to have just the variance that is asked for.
        var step = spacing * variation / Math.Sqrt(sumOfSquares / total);
        var strengths = new Strength[weights.Length];
        for (var node = 0; node < strengths.Length; node++)
        {
            strengths[node] = new Strength(Math.Exp((node - side) * step), weights[node] / total);
        }

        return strengths;
    }
}
