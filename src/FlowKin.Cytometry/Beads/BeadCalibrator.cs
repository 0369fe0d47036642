namespace FlowKin.Cytometry;

/// <summary>Finds ξ, the signal per fluorophore, from a sample of beads of known brightness.</summary>
public static class BeadCalibrator
{
    public const int MostValues = 20;

    /// <summary>
    /// Throws for bad arguments only. Beads that do not calibrate give a result with a
    /// <see cref="BeadCalibration.Failure"/>.
    /// </summary>
    /// <param name="values">The manufacturer's value for each population, in any order; 0 for a blank.</param>
    /// <param name="ceiling">The top of the detector's range: <see cref="ScaledChannel.Ceiling"/>.</param>
    public static BeadCalibration Calibrate(
        EventColumns events,
        IReadOnlyList<double> values,
        double ceiling,
        BeadMethod method = BeadMethod.LogMedians
    )
    {
        events.Check();
        Check(values, ceiling);
        var signals = new BeadSignals(BeadGate.Fluorescence(events));
        var modes = ModeFinder.Find(signals);
        var major = Array.FindAll(modes, mode => PeakMatcher.IsMajor(mode, signals, values.Count));
        var pairing = BeadPairing.Find(signals, modes, [.. values.Order()], ceiling);
        if (pairing is null)
        {
            return Failed(
                $"No peak was found below the top of the scale among the {signals.Total} events that "
                    + "pass the scatter gate."
            );
        }

        if (Mismatch(pairing.Matches, major, signals, ceiling) is { } mismatch)
        {
            return Failed($"The {major.Length} peaks found do not follow the {values.Count} bead values: {mismatch}.");
        }

        if (Ambiguity(pairing, values, signals, ceiling) is { } ambiguity)
        {
            return Failed(ambiguity);
        }

        var otherModes = modes.Except(MatchedModes(pairing.Matches)).ToArray();
        var present = Array.FindAll(pairing.Matches, match => match.Mode is not null || match.HasEvents);
        var matchedPeaks = PeakMeasurement.Measure(signals, present, otherModes, method, ceiling);
        var fit = FitTo(matchedPeaks, method);
        if (fit is not { Xi: > 0 })
        {
            return Failed("No fluorescent peak lies clear of the blank and of the top of the scale.");
        }

        var unmatchedPeaks = UnmatchedPeaks(otherModes.Intersect(major), signals);
        BeadPeak[] peaks = [.. matchedPeaks.Concat(unmatchedPeaks).OrderBy(peak => peak.Signal)];
        var notes = BeadNotes.Of(fit, peaks, gateRemovedMost: 2 * signals.Total < events.Count, pairing);
        return new BeadCalibration(fit, Failure: null, signals.Histogram(), peaks, [.. notes]);

        BeadCalibration Failed(string reason) =>
            new(
                Fit: null,
                $"{reason} Check the file, the channel and the values; "
                    + "list only beads that the detector can see, with 0 for a blank.",
                signals.Histogram(),
                [.. UnmatchedPeaks(major, signals)],
                Notes: []
            );
    }

    /// <summary>
    /// Analogue amplifiers compress well before they clip, so the top 15% of the range is not trusted.
    /// </summary>
    internal static bool IsNearCeiling(double signal, double ceiling) => signal >= 0.85 * ceiling;

    private static void Check(IReadOnlyList<double> values, double ceiling)
    {
        var areAllowed = values.All(value => value >= 0 && double.IsFinite(value));
        var areDistinct = values.Distinct().Count() == values.Count;
        CytometryException.Require(
            values.Count <= MostValues && areAllowed && areDistinct && values.Any(value => value > 0),
            $"The bead values are [{string.Join(", ", values)}]; "
                + $"up to {MostValues} different numbers are allowed, all positive but for one blank of 0."
        );
        CytometryException.Require(
            ceiling > 0,
            $"The top of the detector's range is {ceiling}; it must be positive, or infinite if unknown."
        );
    }

    private static string? Mismatch(PeakMatch[] matches, Bump[] modes, BeadSignals signals, double ceiling)
    {
        // A blank may fall under the instrument's threshold. Any other population must show.
        if (Array.Find(matches, match => match is { Value: > 0, Mode: null, HasEvents: false }) is { } absent)
        {
            var signal = signals.Signal(absent.Position);
            return $"at best, {absent.Value} would lie near a signal of {signal:G4}, where there are almost no events";
        }

        // A line can be drawn through any two peaks, and one broad peak can hide any number of values.
        var onScale = Array.FindAll(matches, match => !IsNearCeiling(signals.Signal(match.Position), ceiling));
        var fluorescent = onScale.Count(match => match.Value > 0);
        var half = (onScale.Length + 1) / 2;
        var needed = Math.Max(Math.Min(fluorescent, 3), half);
        var resolved = onScale.Count(match => match.Mode is not null);
        if (resolved < needed)
        {
            return $"only {resolved} of the values have a peak of their own, and {needed} must";
        }

        // Debris is dim and doublets are few, so a full-sized peak among the beads must be one of them.
        var matched = MatchedModes(matches);
        foreach (var mode in modes.Except(matched))
        {
            var hasDimmer = matched.Any(other => other.Centre < mode.Centre);
            var hasBrighter = matched.Any(other => other.Centre > mode.Centre);
            if (hasDimmer && hasBrighter && 2 * mode.Events > matched.Average(other => other.Events))
            {
                return $"none of them accounts for the large peak at a signal of {signals.Signal(mode.Centre):G4}";
            }
        }

        return null;
    }

    /// <summary>Null unless another pairing could as well be the right one.</summary>
    private static string? Ambiguity(
        BeadPairing pairing,
        IReadOnlyList<double> values,
        BeadSignals signals,
        double ceiling
    )
    {
        var resolved = MatchedModes(pairing.Matches)
            .Count(mode => !IsNearCeiling(signals.Signal(mode.Centre), ceiling));
        var hasTooFewPeaks = resolved < 2 && values.Count(value => value > 0) > 1;
        if (pairing.Lead < BeadPairing.LeastLead || hasTooFewPeaks)
        {
            var noun = resolved == 1 ? "peak" : "peaks";
            return $"The {resolved} {noun} on the scale could match the {values.Count} bead values "
                + "in more than one way, with very different ξ.";
        }

        return null;
    }

    /// <summary>Null if no fluorescent peak can be used.</summary>
    private static BeadFit? FitTo(BeadPeak[] peaks, BeadMethod method)
    {
        var used = Array.FindAll(peaks, peak => peak.Status == BeadPeakStatus.Used && peak.Events > 0);
        if (!used.Any(peak => peak.Value > 0))
        {
            return null;
        }

        var regression = new BeadRegression(used);
        return method == BeadMethod.LogMedians ? regression.InLogSpace() : regression.Linear();
    }

    private static Bump[] MatchedModes(PeakMatch[] matches) => [.. matches.Select(match => match.Mode).OfType<Bump>()];

    private static IEnumerable<BeadPeak> UnmatchedPeaks(IEnumerable<Bump> modes, BeadSignals signals)
    {
        foreach (var mode in modes)
        {
            var peak = PeakMeasurement.InSignal(signals, mode);
            yield return new BeadPeak(Value: null, peak.Centre, peak.Deviation, peak.Events, BeadPeakStatus.Unmatched);
        }
    }
}

public enum BeadMethod
{
    /// <summary>
    /// Peak medians, and signal = ξ·(value + background) fitted in log space, where every peak counts alike.
    /// </summary>
    LogMedians,

    /// <summary>
    /// The paper's: means of a Gaussian mixture, and a linear regression, which the brightest peak decides.
    /// </summary>
    LinearMeans,
}
