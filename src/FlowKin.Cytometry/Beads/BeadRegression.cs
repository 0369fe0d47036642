using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>Fits signal = ξ·(value + background) to peaks. A single peak is taken to have no background.</summary>
internal sealed class BeadRegression(BeadPeak[] peaks)
{
    /// <summary>A median's standard error is √(π/2) times a mean's.</summary>
    private const double MedianInefficiency = 1.2533;

    private readonly double[] _values = Array.ConvertAll(peaks, peak => peak.Value.GetValueOrDefault());
    private readonly double[] _signals = Array.ConvertAll(peaks, peak => peak.Signal);

    public BeadFit InLogSpace()
    {
        var background = peaks.Length == 1 ? 0 : BestBackground(b => LogRatios(b).Variance());
        var ratios = LogRatios(background);
        var lnXi = ratios.Mean();

        double[] influence = [1];
        if (peaks.Length != 1)
        {
            // Linearised, ln ξ is the intercept of a regression on d ln(value + b)/db = 1/(value + b).
            var derivatives = Array.ConvertAll(_values, value => 1 / (value + background));
            var meanDerivative = derivatives.Mean();
            influence = Array.ConvertAll(SlopeInfluence(derivatives), weight =>
                (1.0 / peaks.Length) - (meanDerivative * weight)
            );
        }

        var residuals = ratios.Select(ratio => ratio - lnXi);
        var error = StandardError(influence, residuals, peak => MedianInefficiency * peak.Spread / peak.Signal);
        return new BeadFit(Xi: Math.Exp(lnXi), LnXiStandardError: error, background, LogLogSlope());
    }

    public BeadFit Linear()
    {
        var (intercept, xi) = peaks.Length == 1 ? (0, _signals[0] / _values[0]) : Fit.Line(_values, _signals);
        var influence = peaks.Length == 1 ? [1 / _values[0]] : SlopeInfluence(_values);
        var residuals = _signals.Zip(_values, (signal, value) => signal - intercept - (xi * value));
        var error = StandardError(influence, residuals, peak => peak.Spread);
        return new BeadFit(xi, LnXiStandardError: error / xi, Background: intercept / xi, LogLogSlope());
    }

    /// <summary>The weights w for which Σ w·y is the least-squares slope of y on x.</summary>
    private static double[] SlopeInfluence(double[] x)
    {
        var mean = x.Mean();
        var squares = x.Variance() * (x.Length - 1);
        return Array.ConvertAll(x, value => (value - mean) / squares);
    }

    /// <summary>Of Σ influence·y: the larger of what the residuals and the counting of beads imply.</summary>
    private double StandardError(double[] influence, IEnumerable<double> residuals, Func<BeadPeak, double> deviation)
    {
        var fromScatter = 0.0;
        if (peaks.Length > 2)
        {
            var residualVariance = residuals.Sum(residual => residual * residual) / (peaks.Length - 2);
            fromScatter = residualVariance * influence.Sum(weight => weight * weight);
        }

        var fromCounting = 0.0;
        foreach (var (peak, weight) in peaks.Zip(influence))
        {
            fromCounting += Math.Pow(weight * deviation(peak), 2) / peak.Events;
        }

        return Math.Sqrt(Math.Max(fromScatter, fromCounting));
    }

    private double[] LogRatios(double background) =>
        [.. _signals.Zip(_values, (signal, value) => Math.Log(signal / (value + background)))];

    /// <summary>m·ln signal + a = ln(value + b), with all three free, as FlowCal fits it.</summary>
    private double? LogLogSlope()
    {
        if (peaks.Length < 4 || _signals.Min() <= 0)
        {
            return null;
        }

        var lnSignals = Array.ConvertAll(_signals, Math.Log);
        var bestBackground = BestBackground(b => 1 - Correlation.Pearson(lnSignals, LnValues(b)));
        var (_, slope) = Fit.Line(lnSignals, LnValues(bestBackground));
        return slope;

        double[] LnValues(double background) => Array.ConvertAll(_values, value => Math.Log(value + background));
    }

    /// <summary>
    /// A grid over ln b, refined round its best point. It runs from nothing to speak of up to far above the brightest
    /// bead.
    /// </summary>
    private double BestBackground(Func<double, double> misfit)
    {
        var low = Math.Log(_values.Where(value => value > 0).Min()) - 16;
        var high = Math.Log(_values.Max()) + 4;
        while (high - low > 1e-9)
        {
            var grid = Generate.LinearSpaced(65, low, high);
            var best = Enumerable.Range(0, grid.Length).MinBy(i => misfit(Math.Exp(grid[i])));
            low = grid[Math.Max(best - 1, 0)];
            high = grid[Math.Min(best + 1, grid.Length - 1)];
        }

        return Math.Exp(low);
    }
}
