using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Diagnostics;

/// <summary>The rank-normalised split R-hat and bulk effective sample size of Vehtari et al. (2021).</summary>
public readonly record struct Convergence(double Rhat, double BulkEss)
{
    /// <param name="chains">Equally long.</param>
    public static Convergence Of(IReadOnlyList<double[]> chains)
    {
        var half = chains[0].Length / 2;
        double[][] halves = [.. chains.SelectMany(chain => new[] { chain[..half], chain[^half..] })];
        var median = halves.SelectMany(values => values).Median();
        var bulk = NormalScores(halves);

        // Folding about the median shows chains that agree in place but not in spread.
        var folded = NormalScores([.. halves.Select(values => values.Select(value => Math.Abs(value - median)).ToArray())]);
        var rhat = Math.Max(ScaleReduction(bulk), ScaleReduction(folded));
        return double.IsFinite(rhat) ? new(rhat, EffectiveSize(bulk)) : new(double.PositiveInfinity, 0);
    }

    private static double[][] NormalScores(double[][] chains)
    {
        var ranks = chains.SelectMany(values => values).Ranks(RankDefinition.Average);
        return [.. ranks.Select(rank => Normal.InvCDF(0, 1, (rank - 0.375) / (ranks.Length + 0.25))).Chunk(chains[0].Length)];
    }

    private static (double Within, double Total) Variances(double[][] chains)
    {
        var within = chains.Average(values => values.Variance());
        return (within, (within * (chains[0].Length - 1) / chains[0].Length) + chains.Select(values => values.Mean()).Variance());
    }

    private static double ScaleReduction(double[][] chains)
    {
        var (within, total) = Variances(chains);
        return Math.Sqrt(total / within);
    }

    /// <summary>Sums the autocorrelations by Geyer's initial monotone sequence.</summary>
    private static double EffectiveSize(double[][] chains)
    {
        var (within, total) = Variances(chains);
        var covariances = chains.Select(Autocovariance).ToArray();
        double Correlation(int lag) => lag == 0 ? 1 : 1 - ((within - covariances.Average(values => values[lag])) / total);

        double time = -1, previous = double.PositiveInfinity;
        for (var lag = 0; lag + 1 < chains[0].Length; lag += 2)
        {
            previous = Math.Min(previous, Correlation(lag) + Correlation(lag + 1));
            if (previous <= 0)
            {
                break;
            }

            time += 2 * previous;
        }

        double count = chains.Length * chains[0].Length;
        return count / Math.Max(time, 1 / Math.Log10(count));
    }

    private static double[] Autocovariance(double[] values)
    {
        var mean = values.Mean();
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)(2 * values.Length))];
        for (var i = 0; i < values.Length; i++)
        {
            spectrum[i] = values[i] - mean;
        }

        Fourier.Forward(spectrum, FourierOptions.Matlab);
        spectrum = [.. spectrum.Select(value => value * Complex.Conjugate(value))];
        Fourier.Inverse(spectrum, FourierOptions.Matlab);
        return [.. spectrum.Take(values.Length).Select(value => value.Real / values.Length)];
    }
}
