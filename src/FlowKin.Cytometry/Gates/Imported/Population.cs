namespace FlowKin.Cytometry.Gates;

/// <summary>How a population is chosen from its parent.</summary>
internal abstract record Selection;

/// <param name="IsOutside">Whether it takes the events outside the region.</param>
internal sealed record ShapeSelection(IReadOnlyList<Dimension> Dimensions, Region Region, bool IsOutside = false)
    : Selection
{
    public bool[] Passes(FcsDataSet events)
    {
        double[][] positions = [.. Dimensions.Select(dimension => dimension.Positions(events))];
        var passes = new bool[events.Metadata.EventCount];
        var position = new double[positions.Length];
        for (var row = 0; row < passes.Length; row++)
        {
            for (var axis = 0; axis < position.Length; axis++)
            {
                position[axis] = positions[axis][row];
            }

            passes[row] = Region.Contains(position) != IsOutside;
        }

        return passes;
    }
}

/// <param name="Key">Of another population.</param>
internal sealed record Operand(string Key, bool IsComplement);

/// <summary>A "not" is the "and" of complements.</summary>
/// <param name="NeedsAll">True for "and", and false for "or".</param>
internal sealed record BooleanSelection(IReadOnlyList<Operand> Operands, bool NeedsAll) : Selection;

/// <summary>A node of one sample's tree of gates.</summary>
/// <param name="Key">What other gates of its file call it.</param>
/// <param name="Path">Its own name after those of its ancestors, with / between them.</param>
/// <param name="ReadSelection">Only when it is needed, so that a gate that is not served stops no other.</param>
internal sealed record Population(string Key, string Path, string? ParentKey, Func<Selection> ReadSelection)
{
    /// <summary>As the program that drew it counted.</summary>
    public int? StoredCount { get; init; }
}
