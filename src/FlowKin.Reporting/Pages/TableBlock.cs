namespace FlowKin.Reporting.Pages;

public sealed record TableBlock(IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows, string Caption = "") : Block
{
    /// <summary>Shows only the caption, until the reader opens it.</summary>
    public bool Folded { get; init; }

    internal override Dictionary<string, object> Fields() =>
        new() { ["kind"] = "table", ["headings"] = Headings, ["rows"] = Rows, ["caption"] = Caption, ["folded"] = Folded };
}
