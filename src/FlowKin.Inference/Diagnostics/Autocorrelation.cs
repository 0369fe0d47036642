using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Diagnostics;

/// <summary>How alike the draws of equally long chains are, at each distance from each other.</summary>
internal sealed class Autocorrelation
{
    /// <summary>Up to this lag, plain sums are quicker than a Fourier transform.</summary>
    private const int PlainLags = 200;

    private readonly double[][] _centred;
    private readonly double _withinChains;
    private readonly double _total;
    private double[][]? _atAllLags;

    public Autocorrelation(double[][] chains)
    {
        var length = chains[0].Length;
        var betweenChains = chains.Select(ArrayStatistics.Mean).Variance();
        _withinChains = chains.Average(chain => ArrayStatistics.Variance(chain));
        _total = (_withinChains * (length - 1) / length) + betweenChains;
        _centred = Array.ConvertAll(chains, Centred);
    }

    /// <summary>R-hat: how much wider all the draws are than those of one chain.</summary>
    public double ScaleReduction() => Math.Sqrt(_total / _withinChains);

    /// <summary>Sums the autocorrelations by Geyer's initial monotone sequence.</summary>
    public double EffectiveSize()
    {
        var length = _centred[0].Length;
        var correlationTime = -1.0;
        var pair = double.PositiveInfinity;
        for (var lag = 0; lag + 1 < length; lag += 2)
        {
            pair = Math.Min(pair, At(lag) + At(lag + 1));
            if (pair <= 0)
            {
                break;
            }

            correlationTime += 2 * pair;
        }

        double drawCount = _centred.Length * length;
        return drawCount / Math.Max(correlationTime, 1 / Math.Log10(drawCount));
    }

    private double At(int lag) => lag == 0 ? 1 : 1 - ((_withinChains - Covariance(lag)) / _total);

    private double Covariance(int lag)
    {
        if (lag < PlainLags)
        {
            return _centred.Average(chain => LaggedProduct(chain, lag));
        }

        _atAllLags ??= Array.ConvertAll(_centred, Autocovariance);
        return _atAllLags.Average(covariances => covariances[lag]);
    }

    private static double[] Centred(double[] chain)
    {
        var mean = ArrayStatistics.Mean(chain);
        return Array.ConvertAll(chain, value => value - mean);
    }

    private static double LaggedProduct(double[] values, int lag)
    {
        var sums = Vector256<double>.Zero;
        var i = lag;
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
