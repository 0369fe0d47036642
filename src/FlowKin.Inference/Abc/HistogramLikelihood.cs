namespace FlowKin.Inference.Abc;

/// <summary>
/// The paper's ABC likelihood. A equal bins of width ΔL span the data, and a bin that holds s of S simulated cells
/// has the density (s + 1/A)/((S + 1)·ΔL). Where the detector clipped the data, simulated cells are clipped alike.
/// </summary>
public sealed class HistogramLikelihood
{
    private readonly double _lowest,
        _highest,
        _width,
        _floor,
        _ceiling;
    private readonly int[] _observed;

    public HistogramLikelihood(double[] data, int bins)
    {
        (_lowest, _highest) = (data.Min(), data.Max());
        bool IsPile(double end) => data.AsSpan().Count(end) > Math.Max(2, 0.005 * data.Length);
        (_floor, _ceiling) = (
            IsPile(_lowest) ? _lowest : double.NegativeInfinity,
            IsPile(_highest) ? _highest : double.PositiveInfinity
        );
        _width = Math.Max(_highest - _lowest, 1e-9) / bins;
        _observed = Tally(data, bins);
    }

    public double LogLikelihood(ReadOnlySpan<double> simulated)
    {
        var counts = Tally(simulated, _observed.Length);
        double sum = 0,
            norm = (simulated.Length + 1) * _width;
        for (var bin = 0; bin < counts.Length; bin++)
        {
            sum += _observed[bin] * Math.Log((counts[bin] + (1.0 / counts.Length)) / norm);
        }

        return sum;
    }

    private int[] Tally(ReadOnlySpan<double> values, int bins)
    {
        var counts = new int[bins];
        foreach (var unclipped in values)
        {
            var value = Math.Clamp(unclipped, _floor, _ceiling);
            if (value >= _lowest && value <= _highest)
            {
                counts[Math.Min((int)((value - _lowest) / _width), bins - 1)]++;
            }
        }

        return counts;
    }
}
