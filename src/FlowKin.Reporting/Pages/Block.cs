using System.Text;

namespace FlowKin.Reporting.Pages;

/// <summary>A paragraph, table or figure of a page.</summary>
public abstract record Block
{
    private protected Block() { }

    /// <summary>What the template reads.</summary>
    internal abstract Dictionary<string, object> Fields();
}

public sealed record ParagraphBlock(string Text) : Block
{
    internal override Dictionary<string, object> Fields() => new() { ["kind"] = "paragraph", ["text"] = Text };
}

/// <summary>A figure that is already drawn. The page holds it as an image, in which no script can run.</summary>
public sealed record FigureBlock(string Title, string Caption, string Svg) : Block
{
    /// <summary>Takes its place on a phone.</summary>
    internal string? NarrowSvg { get; init; }

    public static FigureBlock Of(Figure figure) => new(figure.Title, figure.Caption, figure.ToSvg());

    internal override Dictionary<string, object> Fields() =>
        new()
        {
            ["kind"] = "figure",
            ["title"] = Title,
            ["caption"] = Caption,
            ["base64"] = Encoded(Svg),
            ["narrow"] = Encoded(NarrowSvg ?? ""),
        };

    private static string Encoded(string svg) => Convert.ToBase64String(Encoding.UTF8.GetBytes(svg));
}

public sealed record TableBlock(
    IReadOnlyList<string> Headings,
    IReadOnlyList<IReadOnlyList<string>> Rows,
    string Caption = ""
) : Block
{
    /// <summary>Shows only the caption, until the reader opens it.</summary>
    public bool Folded { get; init; }

    /// <summary>Its cells hold sentences. So the columns are equally wide, and on a phone each row becomes a list.</summary>
    internal bool IsProse { get; init; }

    internal override Dictionary<string, object> Fields() =>
        new()
        {
            ["kind"] = "table",
            ["headings"] = Headings,
            ["rows"] = Rows,
            ["caption"] = Caption,
            ["folded"] = Folded,
            ["prose"] = IsProse,
        };
}
