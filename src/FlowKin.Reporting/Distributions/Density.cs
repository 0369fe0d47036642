namespace FlowKin.Reporting;

/// <summary>
/// Densities per unit of a scale's position: per decade on a log or asinh axis, so that area is probability.
/// </summary>
public static class Density
{
    private const int CurvePoints = 240;

    public static Line Curve(Label name, Func<double, double> cdf, ValueRange range)
    {
        double[] edges = range.Divide(CurvePoints);
        return new Line(name, BinEdges.Centres(edges, range.Scale), Between(edges, cdf, range.Scale));
    }

    internal static double[] Between(double[] edges, Func<double, double> cdf, Scale scale)
    {
        double[] below = [.. edges.Select(cdf)];
        double[] densities = new double[Math.Max(edges.Length - 1, 0)];
        for (int bin = 0; bin < densities.Length; bin++)
        {
            double probability = below[bin + 1] - below[bin];
            double width = scale.Position(edges[bin + 1]) - scale.Position(edges[bin]);
            densities[bin] = probability / width;
        }

        return densities;
    }
}
