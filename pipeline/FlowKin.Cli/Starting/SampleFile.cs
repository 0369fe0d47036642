using System.Text.RegularExpressions;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Plates;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cli.Starting;

/// <summary>What init needs to know of one tube or well.</summary>
/// <param name="DataSets">How many views of the tube its file holds.</param>
/// <param name="Quartiles">Of each channel, by its name.</param>
/// <param name="Peaks">Of each scatter channel.</param>
internal sealed partial record SampleFile(
    Acquisition Source,
    FcsMetadata Metadata,
    int DataSets,
    IReadOnlyDictionary<string, ChannelQuartiles> Quartiles,
    IReadOnlyDictionary<string, IReadOnlyList<ScatterPeak>> Peaks
)
{
    private const int MostEvents = 20_000;
    private static readonly string[] TubeKeywords =
    [
        "TUBE NAME",
        "TUBE_NAME",
        "TBNM",
        "SAMPLE ID",
        "SampleID",
        "GTI$SAMPLEID",
        "@SAMPLEID1",
        "$SMNO",
    ];

    public string Name => Source.Name;

    /// <summary>The file's name or, where the instrument made that up, the one typed for the tube.</summary>
    public string Stem
    {
        get
        {
            var fileStem = FileStem();
            return SaysNothing(fileStem) ? TubeName() ?? fileStem : fileStem;
        }
    }

    /// <summary>Whether a text holds only numbers, a well, and the words that instruments fill in.</summary>
    public static bool SaysNothing(string name) => !Filler().Replace(Well.RemovedFrom(name), "").Any(char.IsLetter);

    /// <param name="cells">If given, only the events of at least this size are described.</param>
    public static SampleFile Read(string folder, Acquisition source, (string Channel, double LeastSize)? cells = null)
    {
        var path = Path.Combine(folder, source.File);
        var (events, dataSetCount) = EventFiles.ReadOne(path, EventFiles.FormatOf(path), source.Number ?? 1);
        var metadata = events.Metadata;
        if (metadata.EventCount == 0)
        {
            throw new CytometryException($"{source.Name}: It holds no events.");
        }

        var channels = metadata.Channels.DistinctBy(channel => channel.Name, StringComparer.OrdinalIgnoreCase);
        var rows = Enumerable.Range(0, metadata.EventCount);
        if (cells is var (sizeChannel, leastSize))
        {
            var sizes = events.Scaled(sizeChannel).Values;
            rows = rows.Where(row => sizes[row] >= leastSize);
        }

        var stride = (metadata.EventCount / MostEvents) + 1;
        int[] thinned = [.. rows.Where((_, place) => place % stride == 0)];
        Dictionary<string, ChannelQuartiles> quartiles = new(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, IReadOnlyList<ScatterPeak>> peaks = new(StringComparer.OrdinalIgnoreCase);
        foreach (var channel in channels)
        {
            var scaled = events.Scaled(channel).Values;
            double[] values = [.. thinned.Select(row => scaled[row]).Where(double.IsFinite)];
            quartiles[channel.Name] = QuartilesOf(values);
            if (ScatterNames.Include(channel.Name) || ScatterNames.Include(channel.Label ?? ""))
            {
                peaks[channel.Name] = ScatterPeaks.Of(values);
            }
        }

        return new SampleFile(source, metadata, DataSets: source.Number is null ? dataSetCount : 1, quartiles, peaks);
    }

    public FcsChannel? Channel(string name) =>
        Metadata.Channels.FirstOrDefault(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether its median could be that of a replicate of the other.</summary>
    public bool LooksLike(SampleFile other, string channel)
    {
        var these = Quartiles[channel];
        var those = other.Quartiles[channel];
        var narrowerWidth = Math.Min(these.Width, those.Width);
        var dimmerMedian = Math.Min(these.Median, those.Median);
        return Math.Abs(these.Median - those.Median) <= Math.Max(0.5 * narrowerWidth, 0.4 * dimmerMedian);
    }

    private static ChannelQuartiles QuartilesOf(double[] values)
    {
        var summary = values.FiveNumberSummary();
        return new ChannelQuartiles(Lower: summary[1], Median: summary[2], Upper: summary[3]);
    }

    [GeneratedRegex(
        "specimen|tube|sample|data|well|plate|export|experiment|group|untitled|default|patient"
            + "|(?<![a-z])(id|na)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Filler();

    private string? TubeName()
    {
        var names = TubeKeywords.Select(keyword => Metadata.Keywords.GetValueOrDefault(keyword)?.Trim());
        return names.FirstOrDefault(name => name is not null && !SaysNothing(name) && !name.Any(char.IsControl));
    }

    private string FileStem()
    {
        if (Source.Number is not null)
        {
            return $"{Source.Well}";
        }

        // CellQuest numbers its files in the extension, so only an extension that names a format is dropped.
        var extension = Path.GetExtension(Source.File).ToUpperInvariant();
        var namesFormat = extension is ".FCS" or ".LMD" || FolderListing.IsTable(Source.File);
        return namesFormat ? Path.GetFileNameWithoutExtension(Source.File) : Path.GetFileName(Source.File);
    }
}

internal readonly record struct ChannelQuartiles(double Lower, double Median, double Upper)
{
    /// <summary>The interquartile range.</summary>
    public double Width => Upper - Lower;
}
