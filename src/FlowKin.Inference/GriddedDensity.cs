namespace FlowKin.Inference;

/// <summary>A density of one number, which is constant within each of some equal steps.</summary>
internal sealed class GriddedDensity
{
    private readonly double _start;
    private readonly double _step;
    private readonly double[] _cumulative;

    /// <param name="start">The lower end of the first step.</param>
    /// <param name="logHeights">Up to a constant.</param>
    public GriddedDensity(double start, double step, double[] logHeights)
    {
        _start = start;
        _step = step;
        _cumulative = new double[logHeights.Length + 1];
        var peak = logHeights.Max();
        for (var index = 0; index < logHeights.Length; index++)
        {
            _cumulative[index + 1] = _cumulative[index] + Math.Exp(logHeights[index] - peak);
        }

        Mode = start + (step * (Array.IndexOf(logHeights, peak) + 0.5));
    }

    public double Mode { get; }

    /// <summary>From its logarithm at the middle of so many steps.</summary>
    public static GriddedDensity Of(Func<double, double> densityLn, double from, double to, int steps)
    {
        var step = (to - from) / steps;
        var middles = Enumerable.Range(0, steps).Select(index => from + (step * (index + 0.5)));
        return new GriddedDensity(from, step, [.. middles.Select(densityLn)]);
    }

    /// <param name="level">Between 0 and 1, and neither.</param>
    public double Quantile(double level)
    {
        var wanted = level * _cumulative[^1];
        var found = Array.BinarySearch(_cumulative, wanted);
        if (found >= 0)
        {
            return _start + (_step * found);
        }

        var index = ~found - 1;
        var within = (wanted - _cumulative[index]) / (_cumulative[index + 1] - _cumulative[index]);
        return _start + (_step * (index + within));
    }
}
