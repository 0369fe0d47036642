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

    private readonly double[] _counts,
        _dim,
        _bright;
    private readonly double _cells,
        _limit;

    /// <param name="length">Of the arrays of masses that will be passed, a multiple of four.</param>
    public Strays(Condition condition, int length)
    {
        var (cells, scale) = (condition.SortedCells, condition.Simulator.Scale);
        double[] edges =
        [
            .. condition.Bins.Edges.ToArray().Prepend(cells[0]).Append(cells[^1]).Select(scale.ToStandard),
        ];
        var median = scale.ToStandard(cells[cells.Length / 2]);
        double[] Spread(double from, double to) =>
            [
                .. Enumerable
                    .Range(0, length)
                    .Select(bin =>
                        bin + 1 < edges.Length && to > from
                            ? (Math.Clamp(edges[bin + 1], from, to) - Math.Clamp(edges[bin], from, to)) / (to - from)
                            : 0
                    ),
            ];

        (_dim, _bright) = (Spread(edges[0], median), Spread(median, edges[^1]));
        _counts = [.. condition.Counts, .. new double[length - condition.Counts.Length]];
        (_cells, _limit) = (cells.Length, condition.StrayLimit);
    }

    /// <summary>Mixes the best shares of strays into the masses, and returns those shares.</summary>
    public (double Dim, double Bright) AddTo(Span<double> masses)
    {
        double dim = BestShare(masses, _dim),
            bright = BestShare(masses, _bright);
        var norm = 1 / (1 + dim + bright);
        for (var bin = 0; dim + bright > 0 && bin < masses.Length; bin++)
        {
            masses[bin] = (masses[bin] + (dim * _dim[bin]) + (bright * _bright[bin])) * norm;
        }

        return (dim * norm, bright * norm);
    }

    /// <summary>
    /// Solves g(ε) = Σ n·q/(p + ε·q) = N. Newton's method on 1/g, which is concave and nearly straight, climbs to the
    /// root from zero in a few steps.
    /// </summary>
    private double BestShare(ReadOnlySpan<double> masses, double[] spread)
    {
        double share = 0;
        for (var iteration = 0; iteration < 30 && share < _limit; iteration++)
        {
            Vector256<double> sum = default,
                slope = default;
            for (var bin = 0; bin < masses.Length; bin += Lanes)
            {
                var even = Vector256.Create(spread, bin);
                var ratio = even / (Vector256.Create(masses[bin..]) + (even * share));
                var term = Vector256.Create(_counts, bin) * ratio;
                sum += term;
                slope += term * ratio;
            }

            var (g, curvature) = (Vector256.Sum(sum), Vector256.Sum(slope));
            if (g <= _cells || (g - _cells) * (g - _cells) < 1e-3 * curvature)
            {
                break;
            }

            share += g * (g - _cells) / (_cells * curvature);
        }

        return Math.Min(share, _limit);
    }
}
