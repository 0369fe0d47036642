namespace FlowKin.Cytometry;

/// <summary>Finds ξ, the signal per fluorophore, from a sample of beads of known brightness.</summary>
public static class BeadCalibrator
{
    public const int MostValues = 20;

    private const double SlopeTolerance = 0.1;

    /// <summary>Throws for bad arguments only. Beads that do not calibrate give a result with a <see cref="BeadCalibration.Failure"/>.</summary>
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
        if (BeadPairing.Find(signals, modes, [.. values.Order()], ceiling) is not { Matches: var matches } pairing)
        {
            return Failed(
                $"No peak was found below the top of the scale among the {signals.Total} events that pass the scatter gate."
            );
        }

        if (Mismatch(matches, major, signals, ceiling) is { } mismatch)
        {
            return Failed($"The {major.Length} peaks found do not follow the {values.Count} bead values: {mismatch}.");
        }

        var resolved = matches.Count(match =>
            match.Mode is { } mode && !IsNearCeiling(signals.Signal(mode.Centre), ceiling)
        );
        if (pairing.Lead < BeadPairing.LeastLead || (resolved < 2 && values.Count(value => value > 0) > 1))
        {
            return Failed(
                $"The {resolved} peak{(resolved == 1 ? "" : "s")} on the scale could match the {values.Count} bead values in more than one way, with very different ξ."
            );
        }

        var others = modes.Except(matches.Select(match => match.Mode).OfType<Bump>()).ToArray();
        var peaks = PeakMeasurement.Measure(
            signals,
            Array.FindAll(matches, match => match.Mode is not null || match.HasEvents),
            others,
            method,
            ceiling
        );
        var used = Array.FindAll(peaks, peak => peak.Status == BeadPeakStatus.Used && peak.Events > 0);
        var regression = new BeadRegression(used);
        var fit =
            !used.Any(peak => peak.Value > 0) ? null
            : method == BeadMethod.LogMedians ? regression.InLogSpace()
            : regression.Linear();
        if (fit is not { Xi: > 0 })
        {
            return Failed("No fluorescent peak lies clear of the blank and of the top of the scale.");
        }

        BeadPeak[] all = [.. peaks.Concat(others.Intersect(major).Select(Unmatched)).OrderBy(peak => peak.Signal)];
        return new(
            fit,
            null,
            signals.Histogram(),
            all,
            [.. Notes(fit, all, 2 * signals.Total < events.Count, pairing)]
        );

        BeadCalibration Failed(string reason) =>
            new(
                null,
                $"{reason} Check the file, the channel and the values; list only beads that the detector can see, with 0 for a blank.",
                signals.Histogram(),
                [.. major.Select(Unmatched)],
                []
            );

        BeadPeak Unmatched(Bump mode)
        {
            var (signal, spread, count) = PeakMeasurement.InSignal(signals, mode);
            return new(null, signal, spread, count, BeadPeakStatus.Unmatched);
        }
    }

    /// <summary>Analogue amplifiers compress well before they clip, so the top 15% of the range is not trusted.</summary>
    internal static bool IsNearCeiling(double signal, double ceiling) => signal >= 0.85 * ceiling;

    private static void Check(IReadOnlyList<double> values, double ceiling)
    {
        CytometryException.Require(
            values.Count <= MostValues
                && values.All(value => value >= 0 && double.IsFinite(value))
                && values.Any(value => value > 0)
                && values.Distinct().Count() == values.Count,
            $"The bead values are [{string.Join(", ", values)}]; up to {MostValues} different numbers are allowed, all positive but for one blank of 0."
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
            return $"at best, {absent.Value} would lie near a signal of {signals.Signal(absent.Position):G4}, where there are almost no events";
        }

        // A line can be drawn through any two peaks, and one broad peak can hide any number of values.
        var onScale = Array.FindAll(matches, match => !IsNearCeiling(signals.Signal(match.Position), ceiling));
        var needed = Math.Max(Math.Min(onScale.Count(match => match.Value > 0), 3), (onScale.Length + 1) / 2);
        var resolved = onScale.Count(match => match.Mode is not null);
        if (resolved < needed)
        {
            return $"only {resolved} of the values have a peak of their own, and {needed} must";
        }

        // Debris is dim and doublets are few, so a full-sized peak among the beads must be one of them.
        var matched = matches.Select(match => match.Mode).OfType<Bump>().ToArray();
        var skipped = modes
            .Except(matched)
            .FirstOrDefault(mode =>
                matched.Any(other => other.Centre < mode.Centre)
                && matched.Any(other => other.Centre > mode.Centre)
                && 2 * mode.Events > matched.Average(other => other.Events)
            );
        return skipped is null
            ? null
            : $"none of them accounts for the large peak at a signal of {signals.Signal(skipped.Centre):G4}";
    }

    private static IEnumerable<Note> Notes(BeadFit fit, BeadPeak[] peaks, bool gateRemovedMost, BeadPairing pairing)
    {
        if (pairing.AddsBlank)
        {
            yield return new(
                "bead-blank-unlisted",
                "The beads seem to include a blank that the values leave out, and were fitted with one. If so, add 0 to the values."
            );
        }

        if (pairing.Lead < BeadPairing.SafeLead)
        {
            yield return new(
                "bead-pairing-uncertain",
                "Another pairing of bead peaks with values fits almost as well, and gives a very different ξ. Check the histogram."
            );
        }

        if (gateRemovedMost)
        {
            yield return new(
                "gate-removed-most",
                "The scatter gate removed more than half of the events in the bead file."
            );
        }

        foreach (var peak in peaks.Where(peak => peak.Status == BeadPeakStatus.Saturated))
        {
            yield return new(
                "bead-peak-saturated",
                $"The bead peak of value {peak.Value} is at the top of the scale and was left out."
            );
        }

        foreach (var peak in peaks.Where(peak => peak.Status == BeadPeakStatus.Unmatched))
        {
            yield return new(
                "bead-peak-unmatched",
                $"A peak at a signal of {peak.Signal:G4} matches no bead value and was left out."
            );
        }

        if (peaks.Count(peak => peak.Status == BeadPeakStatus.Used) < 3)
        {
            yield return new(
                "few-bead-peaks",
                "Fewer than three bead peaks were used, so nothing checks the fit, and the error of ξ is counting error only."
            );
        }

        if (fit.LogLogSlope is { } slope && Math.Abs(slope - 1) > SlopeTolerance)
        {
            yield return new(
                "bead-slope",
                $"The beads' log-log slope is {slope:F2}, not 1: the detector is not linear, or the values are another lot's."
            );
        }
    }
}

public enum BeadMethod
{
    /// <summary>Peak medians, and signal = ξ·(value + background) fitted in log space, where every peak counts alike.</summary>
    LogMedians,

    /// <summary>The paper's: means of a Gaussian mixture, and a linear regression, which the brightest peak decides.</summary>
    LinearMeans,
}
