using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>How a single cell's pulse area goes with its height. A long cell has more area for its height, and a small one's pulse is noisy.</summary>
/// <param name="Spread">The SD of ln area about the line. It is measured below the line, where there are no doublets.</param>
internal sealed record SingletTrend(double Intercept, double Slope, double Spread)
{
    /// <summary>Two cells in a row add area but no height, so the line is one of area on height. It runs through the medians of the outer thirds.</summary>
    public static SingletTrend Of(IEnumerable<(double Area, double Height)> pulses)
    {
        (double X, double Y)[] points =
        [
            .. pulses.Select(pulse => (Math.Log(pulse.Height), Math.Log(pulse.Area))).OrderBy(point => point.Item1),
        ];
        var (low, high) = (points[..((points.Length + 2) / 3)], points[^((points.Length + 2) / 3)..]);
        var (run, slope) = (high.Select(point => point.X).Median() - low.Select(point => point.X).Median(), 1.0);
        double[] Residuals((double X, double Y)[] some) => Array.ConvertAll(some, point => point.Y - (slope * point.X));
        for (var round = 0; round < 3 && run > 0; round++)
        {
            slope += (Residuals(high).Median() - Residuals(low).Median()) / run;
        }

        var residuals = Residuals(points);
        var intercept = residuals.Median();
        return new(intercept, slope, intercept - residuals.Quantile(0.1587));
    }

    /// <summary>ln of the area over that of a single cell of this height.</summary>
    public double Excess(double area, double height) => Math.Log(area) - Intercept - (Slope * Math.Log(height));
}
