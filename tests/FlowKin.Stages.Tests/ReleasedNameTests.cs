using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FlowKin.Configuration;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Tests;

public partial class ReleasedNameTests
{
    [Fact]
    public void No_parameter_key_or_choice_is_lost() =>
        ReleasedList.AssertKept(
            "parameter-keys",
            ParameterReference
                .Of<RunParameters>()
                .SelectMany(key =>
                    (key.Type == "choice" ? key.Allowed["one of ".Length..].Split(", ") : [])
                        .Select(choice => $"{key.Key}: {choice}")
                        .Prepend(key.Key)
                )
        );

    [Fact]
    public void No_warning_code_is_lost() =>
        ReleasedList.AssertKept(
            "warning-codes",
            from folder in new[] { "src", "pipeline" }
            from file in Directory
                .EnumerateFiles(Checkout.PathOf(folder), "*.cs", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
            where
                file.Contains("FlowKin.Cytometry", StringComparison.Ordinal)
                || file.EndsWith("Warnings.cs", StringComparison.Ordinal)
                || Path.GetFileName(file) is "Ingest.cs"
            from match in RaisedCode().Matches(File.ReadAllText(file))
            select match.Groups["code"].Value
        );

    [Fact]
    public void No_field_of_the_summary_is_lost_or_changes_its_type()
    {
        using var lab = Lab.AlreadyRun();

        ReleasedList.AssertKept(
            "summary-fields",
            Fields("", JsonNode.Parse(File.ReadAllText(lab.Run().Result.PathOf("summary.json"))))
        );
    }

    private static IEnumerable<string> Fields(string path, JsonNode? node) =>
        node switch
        {
            _ when path.EndsWith(".if_it_switches", StringComparison.Ordinal) => [path],
            JsonObject entries => entries.SelectMany(entry =>
                Fields($"{path}.{entry.Key}".TrimStart('.'), entry.Value).Select(Generalised)
            ),
            JsonArray items => items.SelectMany(item => Fields($"{path}[]", item)).Prepend($"{path}: list"),
            // Whether these are null is a matter of the data.
            _ when node is null
                    || path.EndsWith("_bound", StringComparison.Ordinal)
                    || path.EndsWith(".condition", StringComparison.Ordinal) => [path],
            _ =>
            [
                $"{path}: {node.GetValueKind().ToString().ToLowerInvariant().Replace("true", "boolean", StringComparison.Ordinal).Replace("false", "boolean", StringComparison.Ordinal)}",
            ],
        };

    private static string Generalised(string path) =>
        path.Replace(".fast.", ".*.", StringComparison.Ordinal).Replace(".slow.", ".*.", StringComparison.Ordinal);

    [GeneratedRegex(
        """new( Note| Warning)?\(\s*"(?<code>[a-z]+(-[a-z]+)*)",\s+(\$|"|[A-Z])""",
        RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex RaisedCode();
}
