using MathNet.Numerics;

namespace FlowKin.Cytometry;

/// <summary>Expectation-maximisation for Gaussians over a background of fixed shape, which takes up stray events.</summary>
/// <param name="points">In rising order.</param>
/// <param name="counts">Events at each point.</param>
/// <param name="background">The background's density at each point.</param>
internal sealed class GaussianMixture(double[] points, double[] counts, double[] background)
{
    private const int MostSteps = 500;

    /// <summary>Fitting stops when no centre moves by more than this many of its standard deviations.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>Each component, with the median of the events that it accounts for.</summary>
    /// <param name="equallyLikely">How many of the first components have one weight between them.</param>
    public (Bump Component, double Median)[] Fit(Bump[] start, int equallyLikely)
    {
        var components = start;
        var strays = 0.02 * counts.Sum();
        var shares = Array.ConvertAll(start, _ => new double[points.Length]);
        for (var step = 0; step < MostSteps; step++)
        {
            var weight = components.Take(equallyLikely).Average(component => component.Events);
            strays = Apportion(
                [
                    .. components.Select(
                        (component, k) => k < equallyLikely ? component with { Events = weight } : component
                    ),
                ],
                strays,
                shares
            );
            var previous = components;

            // The floor keeps a component from collapsing on a pile of equal values.
            components =
            [
                .. previous.Select(
                    (component, k) => Moments(shares[k], start[k].Deviation / 10) ?? component with { Events = 0 }
                ),
            ];
            if (
                step > 10
                && components
                    .Zip(previous)
                    .All(pair => Math.Abs(pair.First.Centre - pair.Second.Centre) < Tolerance * pair.First.Deviation)
            )
            {
                break;
            }
        }

        return [.. components.Select((component, k) => (component, Median(shares[k], component)))];
    }

    /// <summary>Divides each point's events among the components, and returns how many go to the background.</summary>
    private double Apportion(Bump[] components, double strays, double[][] shares)
    {
        var newStrays = 0.0;
        for (var i = 0; i < points.Length; i++)
        {
            var stray = Math.Max(strays, 1) * background[i];
            var total = stray;
            for (var k = 0; k < components.Length; k++)
            {
                var (centre, deviation, events) = components[k];
                var z = (points[i] - centre) / deviation;
                total += shares[k][i] =
                    Math.Abs(z) > 8 ? 0 : events * Constants.InvSqrt2Pi / deviation * Math.Exp(-z * z / 2);
            }

            foreach (var share in shares)
            {
                share[i] *= counts[i] / total;
            }

            newStrays += counts[i] * stray / total;
        }

        return newStrays;
    }

    private Bump? Moments(double[] share, double smallestDeviation)
    {
        var (events, mean, squares) = (0.0, 0.0, 0.0);
        for (var i = 0; i < points.Length; i++)
        {
            if (share[i] > 0)
            {
                var difference = points[i] - mean;
                events += share[i];
                mean += difference * share[i] / events;
                squares += share[i] * difference * (points[i] - mean);
            }
        }

        return events < 1
            ? null
            : new(mean, Math.Max(Math.Sqrt(Math.Max(squares, 0) / events), smallestDeviation), events);
    }

    private double Median(double[] share, Bump component)
    {
        var below = 0.0;
        var index = Array.FindIndex(share, events => (below += events) > component.Events / 2);
        return index < 0 ? component.Centre : points[index];
    }
}
