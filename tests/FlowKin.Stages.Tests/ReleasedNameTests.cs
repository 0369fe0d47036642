using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FlowKin.Configuration;
using FlowKin.Engine.Formats;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;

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
                || Path.GetFileName(file) is "Ingest.cs" or "EventReading.cs"
            from match in RaisedCode().Matches(File.ReadAllText(file))
            select match.Groups["code"].Value
        );

    [Fact]
    public void No_field_of_the_summary_is_lost_or_changes_its_type()
    {
        using var lab = Lab.AlreadyRun();

        var summary = lab.Run().Result.ReadJson<Summary>("summary");

        // Whether these lists have entries is a matter of chance.
        var chains = summary.Chains with { Unsettled = ["fast.sigma"], Untested = ["slow.sigma"] };
        var sharing = summary.SharedBeta! with { Conditions = ["slow"] };
        var path = lab.Folder.PathOf("with-entries.json");
        JsonFormat.Write(path, summary with { Chains = chains, SharedBeta = sharing });

        var asWritten = Fields("", JsonNode.Parse(File.ReadAllText(lab.Run().Result.PathOf("summary.json"))));
        var withEntries = Fields("", JsonNode.Parse(File.ReadAllText(path)))
            .Where(field => field.EndsWith("[]: string", StringComparison.Ordinal));
        ReleasedList.AssertKept("summary-fields", asWritten.Union(withEntries));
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
            _ when node.GetValueKind() is JsonValueKind.True or JsonValueKind.False => [$"{path}: boolean"],
            _ => [$"{path}: {node.GetValueKind().ToString().ToLowerInvariant()}"],
        };

    private static string Generalised(string path) =>
        path.Replace(".fast.", ".*.", StringComparison.Ordinal).Replace(".slow.", ".*.", StringComparison.Ordinal);

    [GeneratedRegex(
        """(new( Note| Warning)?|AddNote)\(\s*"(?<code>[a-z]+(-[a-z]+)*)",\s+(\$|"|[A-Za-z])""",
        RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex RaisedCode();
}
