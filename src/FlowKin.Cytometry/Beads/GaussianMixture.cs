using MathNet.Numerics;

namespace FlowKin.Cytometry;

/// <summary>
/// Expectation-maximisation for Gaussians over a background of fixed shape, which takes up stray events.
/// </summary>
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
            strays = Apportion(WithEqualWeights(components, equallyLikely), strays, shares);
            var previous = components;
            components = new Bump[previous.Length];
            for (var k = 0; k < components.Length; k++)
            {
                // The floor keeps a component from collapsing on a pile of equal values.
                var moments = Moments(shares[k], smallestDeviation: start[k].Deviation / 10);
                components[k] = moments ?? previous[k] with { Events = 0 };
            }

            if (step > 10 && HaveSettled(components, previous))
            {
                break;
            }
        }

        return [.. components.Select((component, k) => (component, Median(shares[k], component)))];
    }

    private static Bump[] WithEqualWeights(Bump[] components, int equallyLikely)
    {
        var weight = components.Take(equallyLikely).Average(component => component.Events);
        return
        [
            .. components.Select((component, k) => k < equallyLikely ? component with { Events = weight } : component),
        ];
    }

    private static bool HaveSettled(Bump[] components, Bump[] previous)
    {
        var moves = components.Zip(previous, (now, before) =>
            (Distance: Math.Abs(now.Centre - before.Centre), now.Deviation)
        );
        return moves.All(move => move.Distance < Tolerance * move.Deviation);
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
                shares[k][i] = Math.Abs(z) > 8 ? 0 : events * Constants.InvSqrt2Pi / deviation * Math.Exp(-z * z / 2);
                total += shares[k][i];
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
        var events = 0.0;
        var mean = 0.0;
        var squares = 0.0;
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

        if (events < 1)
        {
            return null;
        }

        var deviation = Math.Sqrt(Math.Max(squares, 0) / events);
        return new Bump(mean, Math.Max(deviation, smallestDeviation), events);
    }

    private double Median(double[] share, Bump component)
    {
        var eventsSoFar = 0.0;
        for (var i = 0; i < share.Length; i++)
        {
            eventsSoFar += share[i];
            if (eventsSoFar > component.Events / 2)
            {
                return points[i];
            }
        }

        return component.Centre;
    }
}
