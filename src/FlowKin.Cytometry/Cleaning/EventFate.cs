namespace FlowKin.Cytometry;

/// <summary>Whether an event was kept or, if not, the first gate that rejected it.</summary>
public enum EventFate : byte
{
    Kept,
    Invalid,
    NonPositiveFluorescence,
    Doublet,
    LowScatter,
    Outlier,
    ClogOrDrift,
}
