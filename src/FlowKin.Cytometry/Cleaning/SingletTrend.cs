using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>
/// How a single cell's pulse area goes with its height. A long cell has more area for its height, and a small one's
/// pulse is noisy.
/// </summary>
/// <param name="Spread">
/// The SD of ln area about the line. It is measured below the line, where there are no doublets.
/// </param>
internal sealed record SingletTrend(double Intercept, double Slope, double Spread)
{
    /// <summary>The share of a normal distribution that lies more than one SD below its mean.</summary>
    private const double OneDeviationBelow = 0.1587;

    /// <summary>
    /// Two cells in a row add area but no height, so the line is one of area on height. It runs through the medians of
    /// the outer thirds.
    /// </summary>
    public static SingletTrend Of(IEnumerable<(double Area, double Height)> pulses)
    {
        var unsorted = pulses.Select(pulse => new LogPulse(Math.Log(pulse.Height), Math.Log(pulse.Area)));
        LogPulse[] points = [.. unsorted.OrderBy(point => point.LnHeight)];
        var third = (points.Length + 2) / 3;
        var low = points[..third];
        var high = points[^third..];
        var run = high.Select(point => point.LnHeight).Median() - low.Select(point => point.LnHeight).Median();
        var slope = 1.0;
        for (var round = 0; round < 3 && run > 0; round++)
        {
            var rise = Residuals(high, slope).Median() - Residuals(low, slope).Median();
            slope += rise / run;
        }

        var residuals = Residuals(points, slope);
        var intercept = residuals.Median();
        return new SingletTrend(intercept, slope, Spread: intercept - residuals.Quantile(OneDeviationBelow));
    }

    /// <summary>ln of the area over that of a single cell of this height.</summary>
    public double Excess(double area, double height) => Math.Log(area) - Intercept - (Slope * Math.Log(height));

    private static double[] Residuals(LogPulse[] points, double slope) =>
        Array.ConvertAll(points, point => point.LnArea - (slope * point.LnHeight));

    private readonly record struct LogPulse(double LnHeight, double LnArea);
}
