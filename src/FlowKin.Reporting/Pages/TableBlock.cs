namespace FlowKin.Reporting.Pages;

public sealed record TableBlock(IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows, string Caption = "") : Block
{
    internal override Dictionary<string, object> Fields() =>
        new() { ["kind"] = "table", ["headings"] = Headings, ["rows"] = Rows, ["caption"] = Caption };
}
