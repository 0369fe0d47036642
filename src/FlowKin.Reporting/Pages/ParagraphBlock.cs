namespace FlowKin.Reporting.Pages;

public sealed record ParagraphBlock(string Text) : Block
{
    internal override Dictionary<string, object> Fields() => new() { ["kind"] = "paragraph", ["text"] = Text };
}
