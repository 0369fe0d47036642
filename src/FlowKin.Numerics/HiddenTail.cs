using MathNet.Numerics.Distributions;

namespace FlowKin.Numerics;

/// <summary>
/// The part of a control that lies below the detector's floor. It still counts, since a dim cell's signal may lift it
/// above the floor. It is continued from the quantiles that can be seen, as a shifted lognormal through the floor's
/// limit L, whose normal score is z₀:
///     z − z₀ = slope·ln(1 + (reading − L)/depth).
/// A depth of L is a lognormal, and a very large one is a normal. This is regression on order statistics.
/// </summary>
/// <param name="Misfit">The sum of the squared errors in z.</param>
internal sealed record HiddenTail(double Depth, double Slope, double Misfit)
{
    private const int Quantiles = 20;

    /// <summary>The brightest of those are left out, since strays bend them.</summary>
    private const int BrightestLeftOut = 2;

    /// <summary>Each is √2 times the one before.</summary>
    private const int DepthsTried = 20;

    /// <summary>Values to stand for the readings on the floor, in rising order.</summary>
    /// <param name="staysPositive">Whether no reading can be at or below zero.</param>
    public static double[] Of(double[] control, Floor floor, bool staysPositive)
    {
        var scoreOfLimit = Score((double)floor.Count / control.Length);
        var seen = SeenQuantiles(control, floor, scoreOfLimit);
        if (seen.Length == 0)
        {
            return [.. Enumerable.Repeat(floor.Value, floor.Count)];
        }

        // A floor at or below zero has no lognormal, so the tail is then at least as deep as the typical cell is high.
        var leastDepth = floor.Value > 0 ? floor.Limit : seen[seen.Length / 2].Height;
        var depths = Enumerable
            .Range(0, staysPositive ? 1 : DepthsTried)
            .Select(step => leastDepth * Math.Pow(2, step / 2.0));
        var tail = depths.Select(depth => Fitted(seen, depth)).MinBy(fit => fit.Misfit)!;

        var hidden = new double[floor.Count];
        for (var rank = 0; rank < hidden.Length; rank++)
        {
            var score = Score((rank + 0.5) / control.Length) - scoreOfLimit;
            hidden[rank] = floor.Limit + (tail.Depth * (Math.Exp(score / tail.Slope) - 1));
        }

        return hidden;
    }

    private static double Score(double shareBelow) => Normal.InvCDF(mean: 0, stddev: 1, shareBelow);

    private static Quantile[] SeenQuantiles(double[] control, Floor floor, double scoreOfLimit)
    {
        double[] visible = [.. control.Where(reading => !floor.Holds(reading)).Order()];
        var bins = Bins.OfEqualMass(visible, Quantiles, tailHalvings: 0);
        var counts = bins.Tally(visible);
        var quantiles = new Quantile[Math.Max(bins.Edges.Length - BrightestLeftOut, 0)];
        double below = floor.Count;
        for (var edge = 0; edge < quantiles.Length; edge++)
        {
            below += counts[edge];
            quantiles[edge] = new Quantile(
                bins.Edges[edge] - floor.Limit,
                Score(below / control.Length) - scoreOfLimit
            );
        }

        return quantiles;
    }

    /// <summary>By least squares, through the origin.</summary>
    private static HiddenTail Fitted(Quantile[] seen, double depth)
    {
        double Logarithm(Quantile quantile) => Math.Log(1 + (quantile.Height / depth));
        var sumOfProducts = seen.Sum(quantile => quantile.Score * Logarithm(quantile));
        var sumOfSquares = seen.Sum(quantile => Math.Pow(Logarithm(quantile), 2));
        var slope = sumOfProducts / sumOfSquares;
        var misfit = seen.Sum(quantile => Math.Pow(quantile.Score - (slope * Logarithm(quantile)), 2));
        return new HiddenTail(depth, slope, misfit);
    }

    /// <summary>Its reading and its normal score, each less that of the floor's limit.</summary>
    private readonly record struct Quantile(double Height, double Score);
}
