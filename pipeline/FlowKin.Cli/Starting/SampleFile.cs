using System.Text.RegularExpressions;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Plates;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cli.Starting;

/// <summary>What init needs to know of one tube or well.</summary>
/// <param name="DataSets">How many views of the tube its file holds.</param>
/// <param name="Quartiles">Of each channel, by its name.</param>
internal sealed partial record SampleFile(
    Acquisition Source,
    FcsMetadata Metadata,
    int DataSets,
    IReadOnlyDictionary<string, double[]> Quartiles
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
    public string Stem =>
        FileStem() is var stem && SaysNothing(stem)
            ? TubeKeywords
                .Select(keyword => Metadata.Keywords.GetValueOrDefault(keyword)?.Trim())
                .FirstOrDefault(name => name is not null && !SaysNothing(name) && !name.Any(char.IsControl))
                ?? stem
            : stem;

    /// <summary>Whether a text holds only numbers, a well, and the words that instruments fill in.</summary>
    public static bool SaysNothing(string name) => !Filler().Replace(Well.RemovedFrom(name), "").Any(char.IsLetter);

    public static SampleFile Read(string folder, Acquisition source)
    {
        var path = Path.Combine(folder, source.File);
        var (events, count) = EventFiles.ReadOne(path, EventFiles.FormatOf(path), source.Number ?? 1);
        var metadata = events.Metadata;
        if (metadata.EventCount == 0)
        {
            throw new CytometryException($"{source.Name}: It holds no events.");
        }

        double[] Of(FcsChannel channel) =>
            [
                .. events
                    .Scaled(channel)
                    .Values.Where(
                        (value, row) => row % ((metadata.EventCount / MostEvents) + 1) == 0 && double.IsFinite(value)
                    )
                    .FiveNumberSummary()[1..4],
            ];
        var quartiles = metadata
            .Channels.DistinctBy(channel => channel.Name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(channel => channel.Name, Of, StringComparer.OrdinalIgnoreCase);
        return new(source, metadata, source.Number is null ? count : 1, quartiles);
    }

    public FcsChannel? Channel(string name) =>
        Metadata.Channels.FirstOrDefault(own => own.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether its median could be that of a replicate of the other.</summary>
    public bool LooksLike(SampleFile other, string channel)
    {
        var (own, theirs) = (Quartiles[channel], other.Quartiles[channel]);
        return Math.Abs(own[1] - theirs[1])
            <= Math.Max(0.5 * Math.Min(own[2] - own[0], theirs[2] - theirs[0]), 0.4 * Math.Min(own[1], theirs[1]));
    }

    [GeneratedRegex(
        "specimen|tube|sample|data|well|plate|export|experiment|group|untitled|default|patient|(?<![a-z])(id|na)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Filler();

    /// <summary>CellQuest numbers its files in the extension.</summary>
    private string FileStem() =>
        Source.Number is not null ? $"{Source.Well}"
        : Path.GetExtension(Source.File).ToUpperInvariant() is ".FCS" or ".LMD" || FolderListing.IsTable(Source.File)
            ? Path.GetFileNameWithoutExtension(Source.File)
        : Path.GetFileName(Source.File);
}
