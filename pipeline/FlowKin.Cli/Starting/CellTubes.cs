using FlowKin.Cytometry;
using FlowKin.Stages.Samples;

namespace FlowKin.Cli.Starting;

/// <summary>A tube of buffer, or one that is mostly debris, would pass for the dimmest sample.</summary>
internal static class CellTubes
{
    /// <summary>Those that hold cells, each described without its debris.</summary>
    /// <param name="size">The channel of forward scatter, if there is one.</param>
    public static List<SampleFile> Among(List<SampleFile> samples, string folder, string? size, List<string> leftOut)
    {
        var places = PlacesOf(samples, size);
        var othersHaveEnough = samples.Count(file => file.Metadata.EventCount >= Clean.FewestCells) > 1;
        List<SampleFile> tubes = [];
        foreach (var file in samples)
        {
            var place = places.GetValueOrDefault(file);
            if (file.Metadata.EventCount < Clean.FewestCells && othersHaveEnough)
            {
                leftOut.Add(
                    $"{file.Name}: it holds only {Wording.Count(file.Metadata.EventCount, "event")}, too few cells to fit."
                );
            }
            else if (place is { HasNoCells: true })
            {
                leftOut.Add($"{file.Name}: it seems to hold no cells, since its {size} is far below the other tubes'.");
            }
            else
            {
                tubes.Add(
                    place?.DebrisBelow is { } least ? SampleFile.Read(folder, file.Source, (size!, least)) : file
                );
            }
        }

        return tubes;
    }

    private static Dictionary<SampleFile, CellPlace> PlacesOf(List<SampleFile> samples, string? size)
    {
        if (size is null)
        {
            return [];
        }

        var bySetting = samples.GroupBy(file => file.Channel(size)!.Setting);
        return bySetting
            .SelectMany(alike =>
                alike.Zip(ScatterPeaks.Locate([.. alike.Select(file => file.Peaks.GetValueOrDefault(size, []))]))
            )
            .ToDictionary();
    }
}
