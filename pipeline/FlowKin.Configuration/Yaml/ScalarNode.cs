namespace FlowKin.Configuration.Yaml;

/// <param name="IsPlain">Written without quotes.</param>
internal sealed record ScalarNode(Origin Origin, string Text, bool IsPlain) : Node(Origin)
{
    private const int LongestQuotation = 60;

    public override bool IsNull => IsPlain && Text is "" or "~" or "null" or "Null" or "NULL";

    public override string Summary => IsNull ? "no value" : Quote(Text);

    public static string Quote(string text) => text.Length <= LongestQuotation ? $"'{text}'" : $"'{text[..LongestQuotation]}...'";
}
