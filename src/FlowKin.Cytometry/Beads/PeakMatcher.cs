namespace FlowKin.Cytometry;

/// <summary>
/// Pairs values with modes by their pattern, not their rank, which merged, saturated and extra peaks would upset.
/// Each pairing of one or two modes with values implies a line; the line that explains the histogram best wins.
/// </summary>
/// <param name="values">In rising order.</param>
internal sealed class PeakMatcher(BeadSignals signals, double[] values, double ceiling)
{
    /// <summary>How far from the line a peak may lie: about 25%, as logarithmic amplifiers are off by 10% or more.</summary>
    private const double Reach = 0.25;

    /// <summary>A peak holds at least this fraction of an equal share of the beads. Peaks of doublets hold less.</summary>
    private const double SmallestShare = 0.15;

    private readonly double _share = (double)signals.Total / values.Length;

    public bool IsMajor(Bump mode) => mode.Events >= SmallestShare * _share;

    /// <summary>A match for each value; null if no mode could anchor a line.</summary>
    public PeakMatch[]? Match(Bump[] modes)
    {
        var major = modes.Where(IsMajor).OrderByDescending(mode => mode.Events).Take(values.Length + 4).ToArray();
        var anchors = major.Select(mode => signals.Signal(mode.Centre)).Where(signal => signal > 0 && !BeadCalibrator.IsNearCeiling(signal, ceiling));
        var best = Lines([.. anchors]).Select(line => Predict(line.Xi, line.Offset)).MaxBy(positions => Score(positions, major));
        return best?.Select((position, i) => new PeakMatch(values[i], position, ModeOf(best, i, major), HasEvents(position))).ToArray();
    }

    private static Bump? ModeOf(double[] positions, int index, Bump[] modes) => modes
        .Where(mode => Math.Abs(mode.Centre - positions[index]) <= Math.Max(Reach, mode.Deviation)
            && Enumerable.Range(0, positions.Length).MinBy(other => Math.Abs(mode.Centre - positions[other])) == index)
        .MinBy(mode => Math.Abs(mode.Centre - positions[index]));

    private IEnumerable<(double Xi, double Offset)> Lines(double[] anchors)
    {
        var points = anchors.SelectMany(signal => values.Select(value => (Value: value, Signal: signal))).ToArray();
        var throughZero = points.Where(point => point.Value > 0).Select(point => (point.Signal / point.Value, 0.0));
        var throughTwo =
            from dim in points
            from bright in points
            where bright.Value > dim.Value && bright.Signal > dim.Signal
            let xi = (bright.Signal - dim.Signal) / (bright.Value - dim.Value)
            where dim.Signal > xi * dim.Value
            select (xi, dim.Signal - (xi * dim.Value));
        return throughZero.Concat(throughTwo);
    }

    private double[] Predict(double xi, double offset) => Array.ConvertAll(values, value => signals.Position(Math.Min((xi * value) + offset, ceiling)));

    /// <summary>Up to 1 for each value with a large mode close by, and −1 for each where there are no events.</summary>
    private double Score(double[] positions, Bump[] modes) => positions.Select((position, i) => ModeOf(positions, i, modes) is { } mode
        ? Math.Tanh(2 * mode.Events / _share) * Math.Exp(-2 * Math.Pow((mode.Centre - position) / Math.Max(Reach, mode.Deviation), 2))
        : HasEvents(position) ? 0 : -1).Sum();

    private bool HasEvents(double position) => signals.CountNear(position, Reach) >= SmallestShare * _share;
}
