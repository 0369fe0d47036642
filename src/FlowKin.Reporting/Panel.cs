namespace FlowKin.Reporting;

/// <summary>One plot of a figure. Series are drawn in order, the first at the back.</summary>
public sealed record Panel(Label Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>A smaller second line of the title.</summary>
    public Label Subtitle { get; init; }

    /// <summary>The letter in the corner, such as "a".</summary>
    public string Letter { get; init; } = "";

    public int Row { get; init; }

    public int Column { get; init; }

    public int RowSpan { get; init; } = 1;

    public int ColumnSpan { get; init; } = 1;

    /// <summary>Names the series above this panel, rather than in the legend that the figure's panels share.</summary>
    public bool OwnLegend { get; init; }

    internal bool IsSchematic { get; private init; }

    /// <summary>A panel without axes, with the origin at bottom left and the same unit in both directions.</summary>
    public static Panel Schematic(Label title, double width, double height, IReadOnlyList<Series> shapes)
    {
        var x = new Axis("") { Minimum = 0, Maximum = width };
        var y = new Axis("") { Minimum = 0, Maximum = height };
        return new Panel(title, x, y, shapes) { IsSchematic = true };
    }

    /// <summary>Places the panel on the figure's grid of equal cells, counted from 0 at top left.</summary>
    public Panel At(int row, int column, int rowSpan = 1, int columnSpan = 1) =>
        this with
        {
            Row = row,
            Column = column,
            RowSpan = rowSpan,
            ColumnSpan = columnSpan,
        };
}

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
