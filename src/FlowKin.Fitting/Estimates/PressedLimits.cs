using FlowKin.Fitting.Courses;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Estimates;

/// <summary>
/// The parameters whose draws reach the end of what a law can evaluate. The sceptic's prior ends there too, so its
/// test cannot see that an interval is cut off: a cap on the rate of turning off would pass for knowledge of β.
/// </summary>
internal sealed class PressedLimits
{
    /// <summary>In logarithms. A draw so near a limit is at it.</summary>
    private const double Margin = 0.2;

    private const double MostShareAtALimit = 0.03;

    /// <summary>How far the sceptic's prior would have moved the limit: a factor of nine.</summary>
    private const double Reach = 2.2;

    /// <summary>A move of less than this, in logarithms, changes no conclusion.</summary>
    private const double Negligible = 0.1;

    private readonly List<Pressed> _pressed = [];

    /// <param name="draws">Under the sceptic's prior.</param>
    public PressedLimits(Hypothesis hypothesis, double[][] draws)
    {
        var limits = hypothesis.Limits;
        foreach (var (place, parameter) in hypothesis.Model.Parameters.Index())
        {
            if (double.IsInfinity(limits.Width(place)) || draws.Length == 0)
            {
                continue;
            }

            // A rate stands in for others along a ridge. A delay or a variation that is near zero cuts only itself off.
            var carriesOthers = hypothesis.Model.IsRate(place) && parameter.Doubt > 1;
            var leastCorrelation = carriesOthers ? 0.5 : 0.999;
            var values = Array.ConvertAll(draws, draw => draw[place]);
            var tolerated = MostShareAtALimit * draws.Length;
            if (values.Count(value => value < limits.Lower[place] + Margin) > tolerated)
            {
                _pressed.Add(new Pressed(values, IsUpper: false, leastCorrelation));
            }

            if (values.Count(value => value > limits.Upper[place] - Margin) > tolerated)
            {
                _pressed.Add(new Pressed(values, IsUpper: true, leastCorrelation));
            }
        }
    }

    /// <summary>
    /// A quantity that follows a pressed parameter keeps only the end of its interval that faces away.
    /// </summary>
    /// <param name="draws">The quantity's, under the sceptic's prior.</param>
    public Estimate Applied(Estimate estimate, double[] draws)
    {
        var logarithms = _pressed.Count == 0 ? [] : Array.ConvertAll(draws, Math.Log);
        foreach (var (values, isUpper, leastCorrelation) in _pressed)
        {
            var correlation = Correlation.Pearson(values, logarithms);
            var move = correlation * logarithms.StandardDeviation() / values.StandardDeviation() * Reach;
            if (!(Math.Abs(correlation) > leastCorrelation && Math.Abs(move) > Negligible))
            {
                continue;
            }

            var isCutOffAbove = isUpper == correlation > 0;
            var lower = estimate.Identified ? estimate.Q05 : estimate.LowerBound;
            var upper = estimate.Identified ? estimate.Q95 : estimate.UpperBound;
            estimate = estimate.Undetermined() with
            {
                LowerBound = isCutOffAbove ? lower : null,
                UpperBound = isCutOffAbove ? null : upper,
            };
        }

        return estimate;
    }

    /// <param name="Values">The parameter's logarithm at each draw.</param>
    /// <param name="LeastCorrelation">With it, above which a quantity counts as following it.</param>
    private sealed record Pressed(double[] Values, bool IsUpper, double LeastCorrelation);
}
