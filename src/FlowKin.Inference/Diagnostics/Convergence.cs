using FlowKin.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Diagnostics;

/// <summary>The rank-normalised split R-hat and bulk effective sample size of Vehtari et al. (2021).</summary>
public readonly record struct Convergence(double Rhat, double BulkEss)
{
    /// <param name="chains">Equally long.</param>
    public static Convergence Of(IReadOnlyList<double[]> chains)
    {
        var halves = Halves(chains);
        var (scores, median) = NormalScores(halves);
        var bulk = new Autocorrelation(scores);

        // Folding about the median shows chains that agree in place but not in spread.
        var distances = EachDraw(halves, value => Math.Abs(value - median));
        var folded = new Autocorrelation(NormalScores(distances).Scores);
        var rhat = Math.Max(bulk.ScaleReduction(), folded.ScaleReduction());
        return double.IsFinite(rhat) ? new(rhat, bulk.EffectiveSize()) : new(double.PositiveInfinity, 0);
    }

    /// <summary>The smaller of the effective sizes of the 5% and 95% quantiles.</summary>
    internal static double TailEss(IReadOnlyList<double[]> chains)
    {
        var halves = Halves(chains);
        var pooled = Pooled(halves);

        double SizeAt(double level)
        {
            var quantile = ArrayStatistics.QuantileInplace(pooled, level);
            var isBelow = EachDraw(halves, value => value <= quantile ? 1 : 0);
            return new Autocorrelation(isBelow).EffectiveSize();
        }

        return FiniteOrZero(Math.Min(SizeAt(0.05), SizeAt(0.95)));
    }

    /// <summary>Of one chain, without ranks.</summary>
    internal static double PlainEss(double[] chain) =>
        FiniteOrZero(new Autocorrelation(Halves([chain])).EffectiveSize());

    private static double FiniteOrZero(double size) => double.IsFinite(size) ? size : 0;

    private static double[][] Halves(IReadOnlyList<double[]> chains) =>
        [.. chains.SelectMany(chain => new[] { chain[..(chain.Length / 2)], chain[^(chain.Length / 2)..] })];

    private static double[] Pooled(double[][] chains) => [.. chains.SelectMany(chain => chain)];

    private static double[][] EachDraw(double[][] chains, Converter<double, double> convert) =>
        Array.ConvertAll(chains, chain => Array.ConvertAll(chain, convert));

    /// <summary>Equal values share their mean rank.</summary>
    private static (double[][] Scores, double Median) NormalScores(double[][] chains)
    {
        var pooled = Pooled(chains);
        var places = RadixSort.PlacesInOrder(pooled);
        var sorted = Array.ConvertAll(places, place => pooled[place]);

        var scores = new double[sorted.Length];
        var first = 0;
        while (first < sorted.Length)
        {
            var next = first + 1;
            while (next < sorted.Length && sorted[next] == sorted[first])
            {
                next++;
            }

            var meanRank = (first + 1 + next) / 2.0;
            var score = Normal.InvCDF(0, 1, (meanRank - 0.375) / (sorted.Length + 0.25));
            for (var tied = first; tied < next; tied++)
            {
                scores[places[tied]] = score;
            }

            first = next;
        }

        return ([.. scores.Chunk(chains[0].Length)], SortedArrayStatistics.Median(sorted));
    }
}
