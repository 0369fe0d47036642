namespace FlowKin.Reporting;

/// <summary>An axis. A limit that is left out follows the data.</summary>
public sealed record Axis(Label Title, Label Unit = default)
{
    public Scale Scale { get; init; } = Scale.Linear;

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>Names for the values 0, 1, 2…, which run left to right or top to bottom.</summary>
    public IReadOnlyList<string> Categories { get; init; } = [];

    internal Label Heading => Unit.IsEmpty ? Title : Title + " (" + Unit + ")";
}
