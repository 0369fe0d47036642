using System.Globalization;

namespace FlowKin.Configuration.Yaml;

/// <summary>Where a value was given.</summary>
/// <param name="Folder">Where its relative paths start.</param>
/// <param name="NamedKey">The key that <paramref name="Label"/> already shows.</param>
internal sealed record Origin(string Label, string Folder, string NamedKey = "")
{
    public static Origin InFile(string path, long line, string folder = "") =>
        new(string.Create(CultureInfo.InvariantCulture, $"{path}:{line}"), folder);

    public static Origin InOption(string assignment, string key) => new($"--set {assignment}", Environment.CurrentDirectory, key);

    public ParameterException Error(string key, string message) =>
        new((key.Length == 0 || key == NamedKey ? $"{Label}: {message}" : $"{Label}: {key}: {message}").ReplaceLineEndings(" "));
}
