using FlowKin.Cytometry;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cli.Starting;

/// <summary>What init needs to know of one file.</summary>
/// <param name="Quartiles">Of each channel, by its name.</param>
internal sealed record SampleFile(string Name, FcsMetadata Metadata, int DataSets, IReadOnlyDictionary<string, double[]> Quartiles)
{
    private const int MostEvents = 20_000;

    public string Stem => Path.GetFileNameWithoutExtension(Name);

    public static SampleFile Read(string path)
    {
        var all = EventFiles.Read(path, EventFiles.FormatOf(path));
        var metadata = all[0].Metadata;
        if (metadata.EventCount == 0)
        {
            throw new CytometryException($"{path}: It holds no events.");
        }

        double[] Of(FcsChannel channel) => [.. all[0].Scaled(channel).Values.Where((value, row) => row % ((metadata.EventCount / MostEvents) + 1) == 0 && double.IsFinite(value)).FiveNumberSummary()[1..4]];
        return new(Path.GetFileName(path), metadata, all.Count, metadata.Channels.DistinctBy(channel => channel.Name, StringComparer.OrdinalIgnoreCase).ToDictionary(channel => channel.Name, Of, StringComparer.OrdinalIgnoreCase));
    }

    public double? VoltageOf(string channel) => Metadata.Channels.FirstOrDefault(own => own.Name.Equals(channel, StringComparison.OrdinalIgnoreCase))?.Voltage;
}
