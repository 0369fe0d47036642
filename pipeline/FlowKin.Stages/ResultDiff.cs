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
        var (before, after) = (Read<Provenance>(first, "provenance"), Read<Provenance>(second, "provenance"));
        var (old, current) = (Read<Summary>(first, "summary"), Read<Summary>(second, "summary"));
        IReadOnlyList<string>[] changes =
        [
            .. before.Version == after.Version ? [] : new[] { (string[])["FlowKin", before.Version, after.Version] },
            .. Changes(before.Parameters, after.Parameters, value => value),
            .. Changes(before.Files, after.Files, hash => $"SHA-256 {hash[..Math.Min(hash.Length, 12)]}…"),
        ];
        var estimates = old
            .Parameters.Keys.Union(current.Parameters.Keys)
            .Select(name =>
                (IReadOnlyList<string>)(
                    (old.Parameters.GetValueOrDefault(name), current.Parameters.GetValueOrDefault(name)) switch
                    {
                        ({ } a, { } b) =>
                        [
                            name,
                            Shown(a),
                            Shown(b),
                            a.Unit == b.Unit
                                ? FormattableString.Invariant(
                                    $"{(b.Median / a.Median) - 1:+0.0%;-0.0%;0%} ({a.SdsTo(b):F1} SD)"
                                )
                                : "other units",
                        ],
                        var (a, b) => (string[])[name, Shown(a), Shown(b), ""],
                    }
                )
            );
        return
        [
            new(
                $"A is {first}, and B is {second}{(old.Synthetic || current.Synthetic ? " (synthetic data)" : "")}",
                changes.Length == 0 ? ["The parameters and inputs are the same."] : [],
                ["changed", "A", "B"],
                changes,
                []
            ),
            new(
                "Medians and 90% intervals. A move is in SDs of A's logarithm, and * marks what the prior decides.",
                [],
                ["quantity", "A", "B", "moved"],
                [.. estimates],
                []
            ),
        ];
    }

    private static string Shown(Estimate? estimate) =>
        estimate is null
            ? "(none)"
            : $"{Interval(estimate, Number)} {estimate.Unit}".TrimEnd() + (estimate.Identified ? "" : " *");

    private static IEnumerable<string[]> Changes(
        IReadOnlyDictionary<string, string> old,
        IReadOnlyDictionary<string, string> current,
        Func<string, string> show
    ) =>
        from name in old.Keys.Union(current.Keys)
        let values = new[] { old.GetValueOrDefault(name), current.GetValueOrDefault(name) }
        where values[0] != values[1]
        select (string[])[name, .. values.Select(value => value is null ? "(none)" : show(value))];

    private static T Read<T>(string folder, string name)
    {
        var path = Path.Combine(folder, name + ".json");
        try
        {
            return File.Exists(path)
                ? Results.ReadJson<T>(path)
                : throw new InputException(
                    $"{folder} holds no {name}.json; expected an experiment's own folder, such as artifacts/results/my-strain"
                );
        }
        catch (JsonException error)
        {
            throw new InputException($"{path} is damaged: {error.Message}", error);
        }
    }
}
