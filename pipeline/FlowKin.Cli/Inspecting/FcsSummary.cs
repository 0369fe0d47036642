using System.Globalization;
using FlowKin.Cytometry;
using static System.FormattableString;

namespace FlowKin.Cli.Inspecting;

/// <summary>
/// What someone needs to know of a file to choose its channels. Values are scaled, as the analysis sees them.
/// </summary>
internal static class FcsSummary
{
    private static readonly (string Keyword, string Caption)[] Facts =
    [
        ("$CYT", "Instrument"),
        ("$DATE", "Date"),
        ("$BEGINDATETIME", "Begun"),
        ("$SRC", "Sample"),
    ];

    /// <param name="populations">For each data set, or none.</param>
    public static void Write(
        IReadOnlyList<FcsDataSet> dataSets,
        IReadOnlyList<PopulationCounts> populations,
        Terminal terminal
    )
    {
        var first = dataSets[0].Metadata;
        terminal.WriteLine($"{first.Source}: {first.Version}, {Wording.Count(dataSets.Count, "data set")}");
        foreach (var (index, dataSet) in dataSets.Index())
        {
            var metadata = dataSet.Metadata;
            var heading = dataSets.Count == 1 ? "" : Invariant($"Data set {index + 1}: ");
            var events = Wording.Count(metadata.EventCount, "event");
            var channels = Wording.Count(metadata.Channels.Count, "channel");
            terminal.WriteLine();
            terminal.WriteLine($"{heading}{events}, {channels}");
            WriteFacts(metadata, terminal);
            terminal.WriteTable(
                ["Channel", "Label", "Scale", "Volts", "Min", "Median", "Max", "Saturated"],
                metadata.Channels.Select(channel => Row(channel, dataSet))
            );
            populations.ElementAtOrDefault(index)?.Write(terminal);
        }
    }

    private static void WriteFacts(FcsMetadata metadata, Terminal terminal)
    {
        foreach (var (keyword, caption) in Facts)
        {
            var value = metadata.Keywords.GetValueOrDefault(keyword)?.Trim();
            if (!string.IsNullOrEmpty(value))
            {
                terminal.WriteLine($"{caption}: {value}");
            }
        }

        if (metadata.Spillover is { } spillover)
        {
            var names = spillover.Channels.Select(channel => channel.Name);
            terminal.WriteLine($"Spillover matrix: {string.Join(", ", names)}");
        }
    }

    private static string[] Row(FcsChannel channel, FcsDataSet dataSet)
    {
        var isTime = channel == dataSet.Metadata.TimeChannel;
        var scaled = dataSet.AsShown(channel);
        var sorted = Array.FindAll(scaled.Values, double.IsFinite);
        Array.Sort(sorted);

        var label = channel.Label == channel.Name ? null : channel.Label;
        var scale = isTime ? TimeUnit(dataSet.Metadata) : Amplification(channel);
        var volts = channel.Voltage is { } voltage ? Rounded(voltage) : "";
        var saturatedCount = sorted.Count(value => value >= scaled.Ceiling);
        var saturated = saturatedCount == 0 ? "" : Invariant($"{100.0 * saturatedCount / sorted.Length:G3}%");
        return [channel.Name, label ?? "", scale, volts, .. MinimumMedianMaximum(sorted), saturated];
    }

    private static string[] MinimumMedianMaximum(double[] sorted)
    {
        if (sorted.Length == 0)
        {
            return ["", "", ""];
        }

        var median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        return [Rounded(sorted[0]), Rounded(median), Rounded(sorted[^1])];
    }

    private static string Amplification(FcsChannel channel) => channel.Decades > 0 ? "log" : "linear";

    private static string TimeUnit(FcsMetadata metadata) => metadata.SecondsPerTick is null ? "ticks" : "seconds";

    private static string Rounded(double value) =>
        value.ToString(Math.Abs(value) is >= 1e3 and < 1e10 ? "F0" : "g4", CultureInfo.InvariantCulture);
}
