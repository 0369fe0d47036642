namespace FlowKin.Cytometry;

/// <summary>
/// Measures the matched peaks with one mixture, so that overlapping peaks share their events. The peaks have equal
/// weights, as kits are mixed: that does not move a peak that stands alone, and the data cannot weigh those that
/// overlap.
/// </summary>
internal static class PeakMeasurement
{
    /// <summary>The starting width of a peak that has no mode of its own.</summary>
    private const double HiddenDeviation = 0.15;

    /// <summary>
    /// A peak for each match. Other modes get components too, lest they drag a neighbour towards them.
    /// </summary>
    public static BeadPeak[] Measure(
        BeadSignals signals,
        PeakMatch[] matches,
        Bump[] otherModes,
        BeadMethod method,
        double ceiling
    )
    {
        var share = (double)signals.Total / matches.Length;
        var matchedModes = matches.Select(match => match.Mode ?? new Bump(match.Position, HiddenDeviation, share));
        Bump[] start = [.. matchedModes, .. otherModes];
        var measured =
            method == BeadMethod.LogMedians
                ? Medians(signals, start, matches.Length)
                : Means(signals, start, matches.Length);
        return [.. matches.Zip(measured, ToPeak)];

        BeadPeak ToPeak(PeakMatch match, Bump peak) =>
            new(match.Value, peak.Centre, peak.Deviation, peak.Events, Status(match, peak));

        BeadPeakStatus Status(PeakMatch match, Bump peak)
        {
            var isHiddenAtCeiling =
                match.Mode is null && BeadCalibrator.IsNearCeiling(signals.Signal(match.Position), ceiling);
            if (isHiddenAtCeiling || BeadCalibrator.IsNearCeiling(peak.Centre, ceiling))
            {
                return BeadPeakStatus.Saturated;
            }

            var lacksLogarithm = method == BeadMethod.LogMedians && peak.Centre <= 0;
            return lacksLogarithm ? BeadPeakStatus.NonPositive : BeadPeakStatus.Used;
        }
    }

    /// <summary>The same bump in the signal's units instead of position.</summary>
    public static Bump InSignal(BeadSignals signals, Bump bump) =>
        new(signals.Signal(bump.Centre), bump.Deviation * signals.Stretch(bump.Centre), bump.Events);

    private static IEnumerable<Bump> Medians(BeadSignals signals, Bump[] start, int beads) =>
        Mixture(signals, coordinate: signals.Position, stretch: _ => 1)
            .Fit(start, beads)
            .Select(fit => InSignal(signals, fit.Component with { Centre = fit.Median }));

    private static IEnumerable<Bump> Means(BeadSignals signals, Bump[] start, int beads) =>
        Mixture(signals, coordinate: signal => signal, stretch: signals.Stretch)
            .Fit(Array.ConvertAll(start, bump => InSignal(signals, bump)), beads)
            .Select(fit => fit.Component);

    /// <summary>Stray events are uniform in position, whichever coordinate the Gaussians are in.</summary>
    private static GaussianMixture Mixture(
        BeadSignals signals,
        Func<double, double> coordinate,
        Func<double, double> stretch
    ) =>
        new(
            points: Array.ConvertAll(signals.Occupied, bin => coordinate(signals.Means[bin])),
            counts: Array.ConvertAll(signals.Occupied, bin => (double)signals.Counts[bin]),
            background: Array.ConvertAll(signals.Occupied, bin => 1 / (signals.Span * stretch(signals.Centre(bin))))
        );
}
