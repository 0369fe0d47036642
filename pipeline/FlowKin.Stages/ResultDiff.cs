using System.Text.Json;
using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Summaries;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Stages;

/// <summary>How two results of an experiment differ.</summary>
public static class ResultDiff
{
    /// <summary>The changed parameters and inputs, and then the estimates.</summary>
    public static IReadOnlyList<Digest> Of(string first, string second)
    {
        var provenanceA = Read<Provenance>(first, "provenance");
        var provenanceB = Read<Provenance>(second, "provenance");
        var summaryA = Read<Summary>(first, "summary");
        var summaryB = Read<Summary>(second, "summary");

        var changes = Changes(provenanceA, provenanceB);
        var syntheticNote = summaryA.Synthetic || summaryB.Synthetic ? " (synthetic data)" : "";
        var inputs = new Digest(
            Title: $"A is {first}, and B is {second}{syntheticNote}",
            Lead: changes.Count == 0 ? ["The parameters and inputs are the same."] : [],
            Headings: ["changed", "A", "B"],
            Rows: changes,
            Warnings: []
        );
        var estimates = new Digest(
            Title: "Medians and 90% intervals. A move is in SDs of A's logarithm, and * marks what the prior decides.",
            Lead: [],
            Headings: ["quantity", "A", "B", "moved"],
            Rows: EstimateRows(summaryA, summaryB),
            Warnings: []
        );
        return [inputs, estimates];
    }

    private static List<string[]> Changes(Provenance before, Provenance after)
    {
        List<string[]> rows = [];
        if (before.Version != after.Version)
        {
            rows.Add(["FlowKin", before.Version, after.Version]);
        }

        rows.AddRange(ChangedEntries(before.Parameters, after.Parameters, show: value => value));
        rows.AddRange(ChangedEntries(before.Files, after.Files, show: ShortHash));
        return rows;
    }

    private static IEnumerable<string[]> ChangedEntries(
        IReadOnlyDictionary<string, string> before,
        IReadOnlyDictionary<string, string> after,
        Func<string, string> show
    )
    {
        string Cell(string? value) => value is null ? "(none)" : show(value);
        foreach (var name in before.Keys.Union(after.Keys))
        {
            var oldValue = before.GetValueOrDefault(name);
            var newValue = after.GetValueOrDefault(name);
            if (oldValue != newValue)
            {
                yield return [name, Cell(oldValue), Cell(newValue)];
            }
        }
    }

    private static string ShortHash(string hash) => $"SHA-256 {hash[..Math.Min(hash.Length, 12)]}…";

    private static List<string[]> EstimateRows(Summary before, Summary after)
    {
        List<string[]> rows = [];
        foreach (var name in before.Parameters.Keys.Union(after.Parameters.Keys))
        {
            var oldEstimate = before.Parameters.GetValueOrDefault(name);
            var newEstimate = after.Parameters.GetValueOrDefault(name);
            rows.Add([name, Shown(oldEstimate), Shown(newEstimate), Movement(oldEstimate, newEstimate)]);
        }

        return rows;
    }

    private static string Shown(Estimate? estimate)
    {
        if (estimate is null)
        {
            return "(none)";
        }

        var text = $"{Interval(estimate, Number)} {estimate.Unit}".TrimEnd();
        return estimate.Identified ? text : text + " *";
    }

    private static string Movement(Estimate? before, Estimate? after)
    {
        if (before is null || after is null)
        {
            return "";
        }

        if (before.Unit != after.Unit)
        {
            return "other units";
        }

        var relativeChange = (after.Median / before.Median) - 1;
        return FormattableString.Invariant($"{relativeChange:+0.0%;-0.0%;0%} ({before.SdsTo(after):F1} SD)");
    }

    private static T Read<T>(string folder, string name)
    {
        var path = Path.Combine(folder, name + ".json");
        if (!File.Exists(path))
        {
            throw new InputException(
                $"{folder} holds no {name}.json; "
                    + "expected an experiment's own folder, such as artifacts/results/my-strain"
            );
        }

        try
        {
            return Results.ReadJson<T>(path);
        }
        catch (JsonException error)
        {
            throw new InputException($"{path} is damaged: {error.Message}", error);
        }
    }
}
