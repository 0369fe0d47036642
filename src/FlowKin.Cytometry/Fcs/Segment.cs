namespace FlowKin.Cytometry;

/// <summary>The first and last byte of a segment, counted from the start of its data set.</summary>
internal readonly record struct Segment(long First, long Last)
{
    public long Length => Last - First + 1;

    public bool Overlaps(Segment other) => First <= other.Last && other.First <= Last;

    public override string ToString() => $"{First}-{Last}";
}
