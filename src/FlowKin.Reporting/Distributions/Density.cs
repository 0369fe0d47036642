namespace FlowKin.Reporting;

/// <summary>Densities per unit of a scale's position: per decade on a log or asinh axis, so that area is probability.</summary>
public static class Density
{
    private const int CurvePoints = 240;

    public static Line Curve(Label name, Func<double, double> cdf, ValueRange range)
    {
        double[] edges = range.Divide(CurvePoints);
        Scale scale = range.Scale;
        double[] centres =
        [
            .. edges.Zip(edges.Skip(1), (low, high) => scale.Value((scale.Position(low) + scale.Position(high)) / 2)),
        ];
        return new(name, centres, Between(edges, cdf, scale));
    }

    internal static double[] Between(double[] edges, Func<double, double> cdf, Scale scale)
    {
        double[] below = [.. edges.Select(cdf)];
        return
        [
            .. edges
                .Skip(1)
                .Select((high, i) => (below[i + 1] - below[i]) / (scale.Position(high) - scale.Position(edges[i]))),
        ];
    }
}
