using System.Globalization;

namespace FlowKin.Configuration.Yaml;

/// <summary>A YAML value. The value of a key has that key's line as its origin.</summary>
internal abstract record Node(Origin Origin)
{
    public virtual bool IsNull => false;

    /// <summary>What a message calls this value.</summary>
    public abstract string Summary { get; }
}

/// <param name="IsPlain">Written without quotes.</param>
internal sealed record ScalarNode(Origin Origin, string Text, bool IsPlain) : Node(Origin)
{
    private const int LongestQuotation = 60;

    public override bool IsNull => IsPlain && Text is "" or "~" or "null" or "Null" or "NULL";

    public override string Summary => IsNull ? "no value" : Quote(Text);

    public static string Quote(string text) =>
        text.Length <= LongestQuotation ? $"'{text}'" : $"'{text[..LongestQuotation]}...'";
}

internal sealed record ListNode(Origin Origin, IReadOnlyList<Node> Items) : Node(Origin)
{
    public override string Summary => "a list";
}

internal sealed record MapNode(Origin Origin, IReadOnlyDictionary<string, Node> Entries) : Node(Origin)
{
    /// <summary>Made only to hold an override's key, so it adds to a default map and does not replace it.</summary>
    public bool IsPatch { get; init; }

    public override string Summary => "a section of keys";

    public static MapNode Empty(Origin origin) => new(origin, new Dictionary<string, Node>());
}

/// <summary>Where a value was given.</summary>
/// <param name="Folder">Where its relative paths start.</param>
/// <param name="NamedKey">The key that <paramref name="Label"/> already shows.</param>
internal sealed record Origin(string Label, string Folder, string NamedKey = "")
{
    public static Origin InFile(string path, long line, string folder = "") =>
        new(string.Create(CultureInfo.InvariantCulture, $"{path}:{line}"), folder);

    public static Origin InOption(string assignment, string key) =>
        new($"--set {assignment}", Environment.CurrentDirectory, key);

    public ParameterException Error(string key, string message)
    {
        var place = key.Length == 0 || key == NamedKey ? Label : $"{Label}: {key}";
        return new ParameterException($"{place}: {message}".ReplaceLineEndings(" "));
    }
}
