namespace FlowKin.Cytometry;

/// <summary>
/// Pairs values with modes by their pattern, not their rank, which merged, saturated and extra peaks would upset.
/// Each pairing of one or two modes with values implies a line; the line that explains the histogram best wins.
/// </summary>
/// <param name="values">In rising order.</param>
internal sealed class PeakMatcher(BeadSignals signals, Bump[] found, double[] values, double ceiling)
{
    /// <summary>
    /// How far from the line a peak may lie: about 25%, as logarithmic amplifiers are off by 10% or more.
    /// </summary>
    private const double Reach = 0.25;

    /// <summary>
    /// A peak holds at least this fraction of an equal share of the beads. Peaks of doublets hold less.
    /// </summary>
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
    public double[] Anchors()
    {
        var modeSignals = Array.ConvertAll(_major, mode => signals.Signal(mode.Centre));
        return Array.FindAll(modeSignals, signal => signal > 0 && !BeadCalibrator.IsNearCeiling(signal, ceiling));
    }

    /// <summary>Every line of this slope that the anchors imply, with its score.</summary>
    public PeakLine[] Lines(double slope) =>
        [.. LinesThroughAnchors(slope).Select(line => line with { Score = Score(Predict(line)) })];

    /// <summary>One for each value.</summary>
    public PeakMatch[] Matches(PeakLine line)
    {
        var positions = Predict(line);
        var matches = new PeakMatch[positions.Length];
        for (var i = 0; i < matches.Length; i++)
        {
            matches[i] = new PeakMatch(values[i], positions[i], ModeOf(positions, i), HasEvents(positions[i]));
        }

        return matches;
    }

    private static double ReachOf(Bump mode) => Math.Max(Reach, mode.Deviation);

    /// <summary>The mode nearest to one of the positions, of those in reach that are no nearer to another.</summary>
    private Bump? ModeOf(double[] positions, int index)
    {
        double Distance(Bump mode, int position) => Math.Abs(mode.Centre - positions[position]);
        int Nearest(Bump mode) => Enumerable.Range(0, positions.Length).MinBy(position => Distance(mode, position));

        var candidates = _major.Where(mode => Distance(mode, index) <= ReachOf(mode) && Nearest(mode) == index);
        return candidates.MinBy(mode => Distance(mode, index));
    }

    /// <summary>
    /// Those through zero and one anchor, and then those through two anchors that have a positive offset.
    /// </summary>
    private IEnumerable<PeakLine> LinesThroughAnchors(double slope)
    {
        var anchors = Array.ConvertAll(Anchors(), signal => Math.Pow(signal, slope));
        var points = anchors.SelectMany(signal => values.Select(value => (Value: value, Signal: signal))).ToArray();
        foreach (var point in points.Where(point => point.Value > 0))
        {
            yield return new PeakLine(values, slope, Xi: point.Signal / point.Value, Offset: 0);
        }

        foreach (var dim in points)
        {
            foreach (var bright in points.Where(point => point.Value > dim.Value && point.Signal > dim.Signal))
            {
                var xi = (bright.Signal - dim.Signal) / (bright.Value - dim.Value);
                if (dim.Signal > xi * dim.Value)
                {
                    yield return new PeakLine(values, slope, xi, Offset: dim.Signal - (xi * dim.Value));
                }
            }
        }
    }

    private double[] Predict(PeakLine line) =>
        Array.ConvertAll(values, value => signals.Position(Math.Min(line.SignalAt(value), ceiling)));

    /// <summary>
    /// Up to 1 for each value with a large mode close by, and −1 for each where there are no events; less the
    /// imbalance.
    /// </summary>
    private double Score(double[] positions)
    {
        var score = 0.0;
        for (var i = 0; i < positions.Length; i++)
        {
            if (ModeOf(positions, i) is { } mode)
            {
                var fullness = Math.Tanh(2 * mode.Events / _share);
                var miss = (mode.Centre - positions[i]) / ReachOf(mode);
                score += fullness * Math.Exp(-2 * Math.Pow(miss, 2));
            }
            else if (!HasEvents(positions[i]))
            {
                score -= 1;
            }
        }

        return score - (Imbalance(positions) / 2);
    }

    /// <summary>
    /// How far the events nearest to each position are from an equal share. A kit's values rise almost geometrically,
    /// so when its dim peaks merge and its bright ones saturate, only the numbers of beads tell a pairing from one
    /// shifted by a peak.
    /// </summary>
    private double Imbalance(double[] positions)
    {
        // Values that saturate share one position.
        var groups = positions.CountBy(position => position).ToArray();
        var imbalance = 0.0;
        for (var i = 0; i < groups.Length; i++)
        {
            var (position, valuesHere) = groups[i];
            var midwayBelow = i == 0 ? double.NegativeInfinity : (groups[i - 1].Key + position) / 2;
            var midwayAbove = i == groups.Length - 1 ? double.PositiveInfinity : (groups[i + 1].Key + position) / 2;
            var low = Math.Max(position - (2 * Reach), midwayBelow);
            var high = Math.Min(position + (2 * Reach), midwayAbove);
            var sharesHere = signals.CountBetween(low, high) / _share;
            imbalance += Math.Abs(sharesHere - valuesHere);
        }

        return imbalance;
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
/// <param name="HasEvents">
/// False if the histogram is all but empty there. Overlapping peaks have events but no mode of their own.
/// </param>
internal sealed record PeakMatch(double Value, double Position, Bump? Mode, bool HasEvents);
