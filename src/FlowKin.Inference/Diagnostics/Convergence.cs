using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Diagnostics;

/// <summary>The rank-normalised split R-hat and bulk effective sample size of Vehtari et al. (2021).</summary>
public readonly record struct Convergence(double Rhat, double BulkEss)
{
    /// <summary>Up to this lag, plain sums are quicker than a Fourier transform. A chain that mixes well needs no more.</summary>
    private const int PlainLags = 200;

    /// <param name="chains">Equally long.</param>
    public static Convergence Of(IReadOnlyList<double[]> chains)
    {
        var halves = Halves(chains);
        var (bulk, median) = NormalScores(halves);
        // Folding about the median shows chains that agree in place but not in spread.
        var (folded, _) = NormalScores(
            Array.ConvertAll(halves, values => Array.ConvertAll(values, value => Math.Abs(value - median)))
        );
        var rhat = Math.Max(ScaleReduction(bulk), ScaleReduction(folded));
        return double.IsFinite(rhat) ? new(rhat, EffectiveSize(bulk)) : new(double.PositiveInfinity, 0);
    }

    /// <summary>The smaller of the effective sizes of the 5% and 95% quantiles.</summary>
    internal static double TailEss(IReadOnlyList<double[]> chains)
    {
        var halves = Halves(chains);
        double[] pooled = [.. halves.SelectMany(values => values)];
        double SizeAt(double quantile) =>
            EffectiveSize(
                Array.ConvertAll(halves, values => Array.ConvertAll(values, value => value <= quantile ? 1.0 : 0))
            );
        var size = Math.Min(
            SizeAt(ArrayStatistics.QuantileInplace(pooled, 0.05)),
            SizeAt(ArrayStatistics.QuantileInplace(pooled, 0.95))
        );
        return double.IsFinite(size) ? size : 0;
    }

    /// <summary>Of one chain, without ranks.</summary>
    internal static double PlainEss(double[] chain) =>
        EffectiveSize(Halves([chain])) is var size && double.IsFinite(size) ? size : 0;

    private static double[][] Halves(IReadOnlyList<double[]> chains) =>
        [.. chains.SelectMany(chain => new[] { chain[..(chain.Length / 2)], chain[^(chain.Length / 2)..] })];

    /// <summary>Equal values share their mean rank.</summary>
    private static (double[][] Scores, double Median) NormalScores(double[][] chains)
    {
        double[] sorted = [.. chains.SelectMany(values => values)],
            scores = new double[sorted.Length];
        int[] places = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(sorted, places);
        for (int first = 0, next = 1; first < sorted.Length; first = next++)
        {
            while (next < sorted.Length && sorted[next] == sorted[first])
            {
                next++;
            }

            var score = Normal.InvCDF(0, 1, (((first + 1 + next) / 2.0) - 0.375) / (sorted.Length + 0.25));
            for (var tied = first; tied < next; tied++)
            {
                scores[places[tied]] = score;
            }
        }

        return ([.. scores.Chunk(chains[0].Length)], SortedArrayStatistics.Median(sorted));
    }

    private static (double Within, double Total) Variances(double[][] chains)
    {
        var within = chains.Average(values => ArrayStatistics.Variance(values));
        return (
            within,
            (within * (chains[0].Length - 1) / chains[0].Length) + chains.Select(ArrayStatistics.Mean).Variance()
        );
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
        var centred = Array.ConvertAll(chains, values =>
            ArrayStatistics.Mean(values) is var mean ? Array.ConvertAll(values, value => value - mean) : []
        );
        var transformed = new Lazy<double[][]>(() => Array.ConvertAll(centred, Autocovariance));
        double Covariance(int lag) =>
            lag < PlainLags
                ? centred.Average(values => LaggedProduct(values, lag))
                : transformed.Value.Average(values => values[lag]);
        double Correlation(int lag) => lag == 0 ? 1 : 1 - ((within - Covariance(lag)) / total);

        double time = -1,
            previous = double.PositiveInfinity;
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

    private static double LaggedProduct(double[] values, int lag)
    {
        var (sums, i) = (Vector256<double>.Zero, lag);
        for (; i + 4 <= values.Length; i += 4)
        {
            sums += Vector256.Create(values, i) * Vector256.Create(values, i - lag);
        }

        var sum = Vector256.Sum(sums);
        for (; i < values.Length; i++)
        {
            sum += values[i] * values[i - lag];
        }

        return sum / values.Length;
    }

    private static double[] Autocovariance(double[] values)
    {
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)(2 * values.Length))];
        for (var i = 0; i < values.Length; i++)
        {
            spectrum[i] = values[i];
        }

        Fourier.Forward(spectrum, FourierOptions.Matlab);
        spectrum = [.. spectrum.Select(value => value * Complex.Conjugate(value))];
        Fourier.Inverse(spectrum, FourierOptions.Matlab);
        return [.. spectrum.Take(values.Length).Select(value => value.Real / values.Length)];
    }
}
