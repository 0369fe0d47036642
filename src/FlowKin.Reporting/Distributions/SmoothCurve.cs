namespace FlowKin.Reporting;

/// <summary>
/// The density behind a model's draws, as a smooth line. A histogram's steps and noise would read as the model's own.
/// </summary>
internal static class SmoothCurve
{
    private const int Steps = 240;

    /// <summary>In kernel widths.</summary>
    private const int Reach = 4;

    /// <summary>
    /// Each step is averaged with its neighbours under a normal kernel, which is narrow where the draws are dense so
    /// that a sharp peak keeps its height. Steps beyond the range take no part, so a density that is cut off there keeps
    /// its edge.
    /// </summary>
    public static Line Of(Label name, Sample draws, ValueRange range)
    {
        if (draws.Count == 0)
        {
            return new Line(name, [], []);
        }

        var edges = range.Divide(Steps);
        var rough = Density.Between(edges, draws.Cdf, range.Scale);
        var below = Array.ConvertAll(edges, draws.Cdf);

        // A kernel spans about this share of the draws, which falls slowly as there are more of them.
        var share = 0.5 * Math.Pow(draws.Count, -0.2);
        double[] widths = [.. Enumerable.Range(0, Steps).Select(step => WidthAt(step, below, share))];
        var evenWidths = Averaged(widths, _ => 3);
        return new Line(name, BinEdges.Centres(edges, range.Scale), Averaged(rough, step => evenWidths[step]));
    }

    /// <summary>In steps: how far one must go each way to take in this share.</summary>
    private static double WidthAt(int step, double[] below, double share)
    {
        const int Widest = Steps / 30;
        var width = 1;
        while (width < Widest && below[Math.Min(step + 1 + width, Steps)] - below[Math.Max(step - width, 0)] < share)
        {
            width++;
        }

        return width;
    }

    private static double[] Averaged(double[] values, Func<int, double> widthAt)
    {
        var averages = new double[values.Length];
        for (var step = 0; step < values.Length; step++)
        {
            var width = widthAt(step);
            var reach = (int)(Reach * width);
            var sum = 0.0;
            var totalWeight = 0.0;
            for (var other = Math.Max(step - reach, 0); other <= Math.Min(step + reach, values.Length - 1); other++)
            {
                var weight = Math.Exp(-Math.Pow((other - step) / width, 2) / 2);
                sum += weight * values[other];
                totalWeight += weight;
            }

            averages[step] = sum / totalWeight;
        }

        return averages;
    }
}
