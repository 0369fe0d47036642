using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlowKin.Cytometry;

namespace FlowKin.Cli.Inspecting;

/// <summary>Totals over the values as stored, which other readers can be held to.</summary>
internal static class FcsJson
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <param name="populations">For each data set, or none.</param>
    public static string Of(IReadOnlyList<FcsDataSet> dataSets, IReadOnlyList<PopulationCounts> populations)
    {
        JsonObject[] described = [.. dataSets.Select(Describe)];
        foreach (var (dataSet, counted) in described.Zip(populations))
        {
            dataSet["populations"] = new JsonArray([
                .. counted.Counts.Select(count => new JsonObject { ["path"] = count.Path, ["events"] = count.Events }),
            ]);
        }

        var root = new JsonObject
        {
            ["version"] = dataSets[0].Metadata.Version,
            ["datasets"] = new JsonArray(described),
        };
        return root.ToJsonString(Indented);
    }

    private static JsonObject Describe(FcsDataSet dataSet)
    {
        var channels = dataSet.Metadata.Channels.Select(channel => Describe(channel.Name, dataSet.Stored(channel)));
        return new() { ["events"] = dataSet.Metadata.EventCount, ["channels"] = new JsonArray([.. channels]) };
    }

    private static JsonObject Describe(string name, double[] values) =>
        new()
        {
            ["name"] = name,
            ["sum"] = Number(values.Sum()),
            ["min"] = values.Length == 0 ? null : Number(values.Aggregate(Math.Min)),
            ["max"] = values.Length == 0 ? null : Number(values.Aggregate(Math.Max)),
        };

    // JSON has no NaN or infinity, so they are text, as in the store.
    private static JsonValue Number(double value) =>
        double.IsFinite(value)
            ? JsonValue.Create(value)
            : JsonValue.Create(value.ToString(CultureInfo.InvariantCulture));
}
