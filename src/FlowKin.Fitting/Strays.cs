using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Fitting;

/// <summary>
/// The few events in a real sample that no gate catches and no model of the gene explains: dead cells, lost plasmids,
/// clumps. Left alone they would steer the fit from the far tails, where a flow is least accurate. So a share of the
/// events may be spread evenly along the flow's axis, one share below the median and one above. Each takes the value
/// that suits θ best, up to a limit.
/// </summary>
internal sealed class Strays
{
    private const int Lanes = 4;
    private const int MostIterations = 30;

    private readonly double[] _counts;
    private readonly Side _dim;
    private readonly Side _bright;
    private readonly double _cellCount;
    private readonly double _limit;

    /// <param name="length">Of the arrays of masses that will be passed, a multiple of four.</param>
    public Strays(Condition condition, int length)
    {
        var cells = condition.SortedCells;
        var scale = condition.Simulator.Scale;
        double[] closedEdges = [cells[0], .. condition.Bins.Edges, cells[^1]];
        var edges = Array.ConvertAll(closedEdges, scale.ToStandard);
        var median = scale.ToStandard(cells[cells.Length / 2]);
        _dim = Side.Between(edges[0], median, edges, length);
        _bright = Side.Between(median, edges[^1], edges, length);
        _counts = [.. condition.Counts, .. new double[length - condition.Counts.Length]];
        _cellCount = cells.Length;
        _limit = condition.StrayLimit;
    }

    /// <summary>Mixes the best shares of strays into the masses, and returns those shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Dim, double Bright) AddTo(Span<double> masses)
    {
        var dim = BestShare(masses, _dim);
        var bright = BestShare(masses, _bright);
        if (dim + bright == 0)
        {
            return (0, 0);
        }

        var norm = 1 / (1 + dim + bright);
        for (var bin = 0; bin < masses.Length; bin += Lanes)
        {
            var ofStrays =
                (Vector256.Create(_dim.Masses, bin) * dim) + (Vector256.Create(_bright.Masses, bin) * bright);
            ((Vector256.Create<double>(masses[bin..]) + ofStrays) * norm).CopyTo(masses[bin..]);
        }

        return (dim * norm, bright * norm);
    }

    /// <summary>
    /// Solves g(ε) = Σ n·q/(p + ε·q) = N. Newton's method on 1/g, which is concave and nearly straight, climbs to the
    /// root from zero in a few steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BestShare(ReadOnlySpan<double> masses, Side side)
    {
        var share = 0.0;
        for (var iteration = 0; iteration < MostIterations && share < _limit; iteration++)
        {
            var sums = Vector256<double>.Zero;
            var slopes = Vector256<double>.Zero;
            for (var bin = side.FirstBin; bin < side.EndBin; bin += Lanes)
            {
                var even = Vector256.Create(side.Masses, bin);
                var ratio = even / (Vector256.Create(masses[bin..]) + (even * share));
                var term = Vector256.Create(_counts, bin) * ratio;
                sums += term;
                slopes += term * ratio;
            }

            var sum = Vector256.Sum(sums);
            var curvature = Vector256.Sum(slopes);
            var excess = sum - _cellCount;
            if (excess <= 0 || excess * excess < 1e-3 * curvature)
            {
                break;
            }

            share += sum * excess / (_cellCount * curvature);
        }

        return Math.Min(share, _limit);
    }

    /// <summary>The strays on one side of the median.</summary>
    /// <param name="Masses">Their share in each bin.</param>
    /// <param name="FirstBin">With <paramref name="EndBin"/>, the whole vectors outside which that is zero.</param>
    private sealed record Side(double[] Masses, int FirstBin, int EndBin)
    {
        public static Side Between(double from, double to, double[] edges, int length)
        {
            var masses = new double[length];
            for (var bin = 0; bin + 1 < edges.Length && to > from; bin++)
            {
                masses[bin] = (Math.Clamp(edges[bin + 1], from, to) - Math.Clamp(edges[bin], from, to)) / (to - from);
            }

            var first = Math.Max(Array.FindIndex(masses, mass => mass > 0), 0);
            var last = Array.FindLastIndex(masses, mass => mass > 0);
            return new Side(masses, first / Lanes * Lanes, (last + Lanes) / Lanes * Lanes);
        }
    }
}
