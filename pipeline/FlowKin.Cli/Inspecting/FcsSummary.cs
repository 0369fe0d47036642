using System.Globalization;
using FlowKin.Cytometry;
using static System.FormattableString;

namespace FlowKin.Cli.Inspecting;

/// <summary>What someone needs to know of a file to choose its channels. Values are scaled, as the analysis sees them.</summary>
internal static class FcsSummary
{
    private static readonly (string Keyword, string Caption)[] Facts =
    [
        ("$CYT", "Instrument"),
        ("$DATE", "Date"),
        ("$SRC", "Sample"),
    ];

    public static void Write(IReadOnlyList<FcsDataSet> dataSets, Terminal terminal)
    {
        terminal.WriteLine(
            $"{dataSets[0].Metadata.Source}: {dataSets[0].Metadata.Version}, {Wording.Count(dataSets.Count, "data set")}"
        );
        foreach (var (index, dataSet) in dataSets.Index())
        {
            var metadata = dataSet.Metadata;
            var heading = dataSets.Count == 1 ? "" : Invariant($"Data set {index + 1}: ");
            terminal.WriteLine();
            terminal.WriteLine(
                $"{heading}{Wording.Count(metadata.EventCount, "event")}, {Wording.Count(metadata.Channels.Count, "channel")}"
            );
            WriteFacts(metadata, terminal);
            terminal.WriteTable(
                ["Channel", "Label", "Scale", "Volts", "Min", "Median", "Max", "Saturated"],
                metadata.Channels.Select(channel => Row(channel, dataSet))
            );
        }
    }

    private static void WriteFacts(FcsMetadata metadata, Terminal terminal)
    {
        foreach (var (keyword, caption) in Facts)
        {
            if (metadata.Keywords.GetValueOrDefault(keyword)?.Trim() is { Length: > 0 } value)
            {
                terminal.WriteLine($"{caption}: {value}");
            }
        }

        if (metadata.Spillover is { } spillover)
        {
            terminal.WriteLine(
                $"Spillover matrix: {string.Join(", ", spillover.Channels.Select(channel => channel.Name))}"
            );
        }
    }

    private static string[] Row(FcsChannel channel, FcsDataSet dataSet)
    {
        var isTime = channel == dataSet.Metadata.TimeChannel;
        var (values, ceiling) = isTime
            ? new ScaledChannel(dataSet.AcquisitionTimes()!, double.PositiveInfinity)
            : dataSet.Scaled(channel);
        var sorted = Array.FindAll(values, double.IsFinite);
        Array.Sort(sorted);
        var saturated = sorted.Count(value => value >= ceiling);
        string At(int index) => sorted.Length == 0 ? "" : Rounded(sorted[index]);
        return
        [
            channel.Name,
            channel.Label == channel.Name ? "" : channel.Label ?? "",
            isTime ? TimeUnit(dataSet.Metadata)
            : channel.Decades > 0 ? "log"
            : "linear",
            channel.Voltage is { } volts ? Rounded(volts) : "",
            At(0),
            sorted.Length == 0 ? "" : Rounded((sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2),
            At(sorted.Length - 1),
            saturated == 0 ? "" : Invariant($"{100.0 * saturated / sorted.Length:G3}%"),
        ];
    }

    private static string TimeUnit(FcsMetadata metadata) => metadata.SecondsPerTick is null ? "ticks" : "seconds";

    private static string Rounded(double value) =>
        value.ToString(Math.Abs(value) is >= 1e3 and < 1e10 ? "F0" : "g4", CultureInfo.InvariantCulture);
}
