namespace FlowKin.Cytometry;

/// <summary>The area-to-height ratio of a single cell.</summary>
public enum DoubletCentre
{
    Median,
    One,
}
