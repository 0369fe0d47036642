using System.Text.RegularExpressions;

namespace FlowKin.Cytometry;

/// <summary>What instruments call their forward and side scatter. Sony calls the second back scatter, BSC.</summary>
internal static partial class ScatterNames
{
    public static bool Include(string name) => Pattern().IsMatch(name);

    [GeneratedRegex(
        "^[FSB]SC|^[FS]S[0-9]*([ _.-]|$)|^Forward|^Side|^(V|B|Violet|Blue|[0-9]{3})[ _.-]?SSC",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    public static partial Regex Pattern();
}
