using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Flows;

/// <summary>
/// A flow's probabilities over fixed bins. A likelihood made from them costs the same for any number of cells.
/// </summary>
public sealed class BinnedFlow
{
    private const int Lanes = 4;

    private readonly Flow _flow;
    private readonly float[] _edges;

    public BinnedFlow(Flow flow, Bins bins)
    {
        _flow = flow;

        // Edges at infinity close the last bin, and pad the rest to whole vectors with empty bins.
        Length = (bins.Count + Lanes - 1) / Lanes * Lanes;
        var padded = Length + (-Length & (MixtureTransform.Lanes - 1));
        _edges =
        [
            .. bins.Edges.ToArray().Select(edge => (float)flow.Scale.ToStandard(edge)),
            .. Enumerable.Repeat(float.PositiveInfinity, padded - bins.Edges.Length),
        ];
    }

    /// <summary>The number of bins, rounded up to a multiple of four.</summary>
    public int Length { get; }

    /// <summary>Σ n·ln p. Both spans have <see cref="Length"/> entries.</summary>
    public static double LogLikelihood(ReadOnlySpan<double> counts, ReadOnlySpan<double> masses)
    {
        var sum = Vector256<double>.Zero;
        for (var bin = 0; bin < counts.Length; bin += Lanes)
        {
            sum += Vector256.Create(counts[bin..]) * Vector256.Log(Vector256.Create(masses[bin..]));
        }

        var total = Vector256.Sum(sum);
        return double.IsNaN(total) ? double.NegativeInfinity : total;
    }

    public double[] Padded(ReadOnlySpan<double> counts) => [.. counts, .. new double[Length - counts.Length]];

    public void Masses(ReadOnlySpan<double> features, Span<double> masses)
    {
        var count = _flow.Components;
        Span<double> weights = stackalloc double[count];
        Span<double> means = stackalloc double[count];
        Span<double> widths = stackalloc double[count];
        Span<double> cdf = Length < 1024 ? stackalloc double[_edges.Length + 1] : new double[_edges.Length + 1];
        _flow.Mixture(features, weights, means, widths);
        MixtureTransform.Cdf(weights, means, widths, _edges, cdf[1..]);
        for (var bin = 0; bin < Length; bin += Lanes)
        {
            var difference = Vector256.Create<double>(cdf[(bin + 1)..]) - Vector256.Create<double>(cdf[bin..]);
            var mass =
                Vector256.Max(difference, Vector256<double>.Zero) + Vector256.Create(FlowDistribution.SmallestMass);
            mass.CopyTo(masses[bin..]);
        }
    }
}
