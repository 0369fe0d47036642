namespace FlowKin.Cytometry;

/// <summary>What a user should know about a calibration that succeeded.</summary>
internal static class BeadNotes
{
    private const double SlopeTolerance = 0.1;

    public static IEnumerable<Note> Of(BeadFit fit, BeadPeak[] peaks, bool gateRemovedMost, BeadPairing pairing)
    {
        if (pairing.AddsBlank)
        {
            yield return new Note(
                "bead-blank-unlisted",
                "The beads seem to include a blank that the values leave out, and were fitted with one. "
                    + "If so, add 0 to the values."
            );
        }

        if (pairing.Lead < BeadPairing.SafeLead)
        {
            yield return new Note(
                "bead-pairing-uncertain",
                "Another pairing of bead peaks with values fits almost as well, and gives a very different ξ. "
                    + "Check the histogram."
            );
        }

        if (gateRemovedMost)
        {
            yield return new Note(
                "gate-removed-most",
                "The scatter gate removed more than half of the events in the bead file."
            );
        }

        foreach (var peak in peaks.Where(peak => peak.Status == BeadPeakStatus.Saturated))
        {
            yield return new Note(
                "bead-peak-saturated",
                $"The bead peak of value {peak.Value} is at the top of the scale and was left out."
            );
        }

        foreach (var peak in peaks.Where(peak => peak.Status == BeadPeakStatus.Unmatched))
        {
            yield return new Note(
                "bead-peak-unmatched",
                $"A peak at a signal of {peak.Signal:G4} matches no bead value and was left out."
            );
        }

        if (peaks.Count(peak => peak.Status == BeadPeakStatus.Used) < 3)
        {
            yield return new Note(
                "few-bead-peaks",
                "Fewer than three bead peaks were used, so nothing checks the fit, "
                    + "and the error of ξ is counting error only."
            );
        }

        if (fit.LogLogSlope is { } slope && Math.Abs(slope - 1) > SlopeTolerance)
        {
            yield return new Note(
                "bead-slope",
                $"The beads' log-log slope is {slope:F2}, not 1: "
                    + "the detector is not linear, or the values are another lot's."
            );
        }
    }
}
