namespace FlowKin.Cytometry;

/// <summary>
/// Pairs values with modes by their pattern, not their rank, which merged, saturated and extra peaks would upset.
/// Each pairing of one or two modes with values implies a line; the line that explains the histogram best wins.
/// </summary>
/// <param name="values">In rising order.</param>
internal sealed class PeakMatcher(BeadSignals signals, Bump[] found, double[] values, double ceiling)
{
    /// <summary>How far from the line a peak may lie: about 25%, as logarithmic amplifiers are off by 10% or more.</summary>
    private const double Reach = 0.25;

    /// <summary>A peak holds at least this fraction of an equal share of the beads. Peaks of doublets hold less.</summary>
    private const double SmallestShare = 0.15;

    private readonly double _share = (double)signals.Total / values.Length;
    private readonly Bump[] _major =
    [
        .. found
            .Where(mode => IsMajor(mode, signals, values.Length))
            .OrderByDescending(mode => mode.Events)
            .Take(values.Length + 4),
    ];

    public static bool IsMajor(Bump mode, BeadSignals signals, int values) =>
        mode.Events >= SmallestShare * signals.Total / values;

    /// <summary>The signals of the modes that a line can run through.</summary>
    public double[] Anchors() =>
        [
            .. _major
                .Select(mode => signals.Signal(mode.Centre))
                .Where(signal => signal > 0 && !BeadCalibrator.IsNearCeiling(signal, ceiling)),
        ];

    public PeakLine[] Lines(double slope) =>
        [
            .. Through(Array.ConvertAll(Anchors(), signal => Math.Pow(signal, slope)))
                .Select(own => new PeakLine(values, slope, own.Xi, own.Offset))
                .Select(line => line with { Score = Score(Predict(line), _major) }),
        ];

    /// <summary>One for each value.</summary>
    public PeakMatch[] Matches(PeakLine line) =>
        Predict(line) is var positions
            ?
            [
                .. positions.Select(
                    (position, i) =>
                        new PeakMatch(values[i], position, ModeOf(positions, i, _major), HasEvents(position))
                ),
            ]
            : [];

    private static Bump? ModeOf(double[] positions, int index, Bump[] modes) =>
        modes
            .Where(mode =>
                Math.Abs(mode.Centre - positions[index]) <= Math.Max(Reach, mode.Deviation)
                && Enumerable.Range(0, positions.Length).MinBy(other => Math.Abs(mode.Centre - positions[other]))
                    == index
            )
            .MinBy(mode => Math.Abs(mode.Centre - positions[index]));

    private IEnumerable<(double Xi, double Offset)> Through(double[] anchors)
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

    private double[] Predict(PeakLine line) =>
        Array.ConvertAll(values, value => signals.Position(Math.Min(line.SignalAt(value), ceiling)));

    /// <summary>Up to 1 for each value with a large mode close by, and −1 for each where there are no events; less the imbalance.</summary>
    private double Score(double[] positions, Bump[] modes) =>
        positions
            .Select(
                (position, i) =>
                    ModeOf(positions, i, modes) is { } mode
                        ? Math.Tanh(2 * mode.Events / _share)
                            * Math.Exp(-2 * Math.Pow((mode.Centre - position) / Math.Max(Reach, mode.Deviation), 2))
                    : HasEvents(position) ? 0
                    : -1
            )
            .Sum() - (Imbalance(positions) / 2);

    /// <summary>
    /// How far the events nearest to each position are from an equal share. A kit's values rise almost geometrically, so
    /// when its dim peaks merge and its bright ones saturate, only the numbers of beads tell a pairing from one shifted by a peak.
    /// </summary>
    private double Imbalance(double[] positions)
    {
        var groups = positions.CountBy(position => position).ToArray();
        return groups
            .Select(
                (group, i) =>
                {
                    var low = Math.Max(
                        group.Key - (2 * Reach),
                        i == 0 ? double.NegativeInfinity : (groups[i - 1].Key + group.Key) / 2
                    );
                    var high = Math.Min(
                        group.Key + (2 * Reach),
                        i == groups.Length - 1 ? double.PositiveInfinity : (groups[i + 1].Key + group.Key) / 2
                    );
                    return Math.Abs((signals.CountBetween(low, high) / _share) - group.Value);
                }
            )
            .Sum();
    }

    private bool HasEvents(double position) =>
        signals.CountBetween(position - Reach, position + Reach) >= SmallestShare * _share;
}

/// <summary>signal^Slope = Xi·value + Offset, for one list of values.</summary>
internal sealed record PeakLine(double[] Values, double Slope, double Xi, double Offset)
{
    public double Score { get; init; }

    public double SignalAt(double value) => Math.Pow((Xi * value) + Offset, 1 / Slope);

    public double ValueAt(double signal) => (Math.Pow(signal, Slope) - Offset) / Xi;
}

/// <summary>Where one of the manufacturer's values should lie, and what is there.</summary>
/// <param name="Mode">The mode that is this value's and no other's; null if it has none.</param>
/// <param name="HasEvents">False if the histogram is all but empty there. Overlapping peaks have events but no mode of their own.</param>
internal sealed record PeakMatch(double Value, double Position, Bump? Mode, bool HasEvents);
