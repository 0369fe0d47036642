namespace FlowKin.Inference.Abc;

/// <summary>
/// The paper's ABC likelihood. A equal bins of width ΔL span the data, and a bin that holds s of S simulated cells
/// has the density (s + 1/A)/((S + 1)·ΔL). Where the detector clipped the data, simulated cells are clipped alike.
/// </summary>
public sealed class HistogramLikelihood
{
    private readonly double _lowest;
    private readonly double _highest;
    private readonly double _width;
    private readonly double _floor;
    private readonly double _ceiling;
    private readonly int[] _observed;

    public HistogramLikelihood(double[] data, int bins)
    {
        _lowest = data.Min();
        _highest = data.Max();
        _floor = PilesUpAt(_lowest, data) ? _lowest : double.NegativeInfinity;
        _ceiling = PilesUpAt(_highest, data) ? _highest : double.PositiveInfinity;
        _width = Math.Max(_highest - _lowest, 1e-9) / bins;
        _observed = Tally(data, bins);
    }

    public double LogLikelihood(ReadOnlySpan<double> simulated)
    {
        var counts = Tally(simulated, _observed.Length);
        var normaliser = (simulated.Length + 1) * _width;
        double sum = 0;
        for (var bin = 0; bin < counts.Length; bin++)
        {
            var density = (counts[bin] + (1.0 / counts.Length)) / normaliser;
            sum += _observed[bin] * Math.Log(density);
        }

        return sum;
    }

    /// <summary>Many equal readings at an end of the data show that the detector clipped there.</summary>
    private static bool PilesUpAt(double end, double[] data) =>
        data.AsSpan().Count(end) > Math.Max(2, 0.005 * data.Length);

    private int[] Tally(ReadOnlySpan<double> values, int bins)
    {
        var counts = new int[bins];
        var perWidth = 1 / _width;
        foreach (var unclipped in values)
        {
            var value = double.ClampNative(unclipped, _floor, _ceiling);
            if (value >= _lowest && value <= _highest)
            {
                var bin = Math.Min(double.ConvertToIntegerNative<int>((value - _lowest) * perWidth), bins - 1);
                counts[bin]++;
            }
        }

        return counts;
    }
}
