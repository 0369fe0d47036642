namespace FlowKin.Cytometry;

public enum BeadPeakStatus
{
    Used,

    /// <summary>At, or squeezed against, the top of the detector's range.</summary>
    Saturated,

    /// <summary>At or below zero, where a fit in log space cannot use it.</summary>
    NonPositive,

    /// <summary>Not paired with a value: doublets, debris, or any peak of a failed calibration.</summary>
    Unmatched,
}
