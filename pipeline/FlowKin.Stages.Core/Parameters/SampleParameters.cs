using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Cytometry;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Summaries;

namespace FlowKin.Stages.Parameters;

internal record SampleParameters
{
    [Description(
        "Replicates, in the data folder: FCS, or tables named .csv, .tsv, .txt or .parquet. One data set of a "
            + "file is plate.fcs#2 or plate.fcs#A02."
    )]
    public IReadOnlyList<string> Files { get; init; } = [];

    [Description("Its own beads, if it was measured on another day or at another voltage.")]
    public BeadParameters? Beads { get; init; }

    /// <summary>The files of each replicate. Null where each file is one.</summary>
    internal IReadOnlyList<IReadOnlyList<string>>? Pools { get; init; }

    /// <summary>The files that are gated together.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Parts(ReplicateSetting? replicates)
    {
        if (replicates != ReplicateSetting.Separate)
        {
            return [Files];
        }

        return Pools ?? [.. Files.Chunk(1)];
    }
}

internal sealed record ConditionParameters : SampleParameters
{
    [Description("Of a chemostat, per hour. With neither this nor doubling_time, rates are per cell cycle.")]
    [Range(1e-4, 100.0)]
    public double? DilutionRate { get; init; }

    [Description("In hours.")]
    [Range(0.01, 1e4)]
    public double? DoublingTime { get; init; }

    [Description("Its place in a dose response.")]
    [Range(0.0, 1e15)]
    public double? Dose { get; init; }

    [Description("Names its dose response, where there are several.")]
    public string? Series { get; init; }

    [Description("A time course, in place of files. It needs a growth rate.")]
    public IReadOnlyList<TimedSampleParameters> Samples { get; init; } = [];

    [Description(
        "The rates that a course may change, all together. With auto, each is tried alone. Either is compared "
            + "with no change."
    )]
    public IReadOnlyList<ChangeSetting> Changes { get; init; } = [ChangeSetting.Auto];

    public bool IsCourse() => Samples.Count > 0;

    /// <summary>Null to try each.</summary>
    public IReadOnlyList<Change>? GivenChanges() =>
        Changes is [ChangeSetting.Auto] ? null : [.. Changes.Select(change => Enum.Parse<Change>(change.ToString()))];

    public bool IsTimed() => DilutionRate is not null || DoublingTime is not null;

    public Clock ClockFor(Sampling sampling)
    {
        if (DilutionRate is { } rate)
        {
            return Clock.FromDilutionRate(rate, sampling);
        }

        return DoublingTime is { } hours ? Clock.FromDoublingTime(hours, sampling) : Clock.PerCycle;
    }
}

internal sealed record BeadParameters
{
    [Description("In the data folder. It may be left out where a sheet gives one row the role beads.")]
    public string File { get; init; } = "";

    [Description("The maker's value for each peak, in rising order, with 0 for a blank.")]
    [MinLength(1)]
    public required IReadOnlyList<double> Values { get; init; }

    [Description(
        "Peak medians fitted in log space; or, as in the paper, a straight line through the means of a "
            + "Gaussian mixture."
    )]
    public BeadMethod Method { get; init; } = BeadMethod.LogMedians;
}

/// <summary>The keys of experiment.channels, which also name the columns of an event table.</summary>
internal static class ChannelKeys
{
    public const string Fluorescence = "fluorescence";
    public const string Size = "size";
    public const string SizeHeight = "size_height";
    public const string Granularity = "granularity";
}

internal sealed record ChannelParameters
{
    [Description("The reporter's channel.")]
    public required string Fluorescence { get; init; }

    [Description("Forward scatter area. Leave it out for cells that were gated elsewhere and have no scatter.")]
    public string? Size { get; init; }

    [Description("Forward scatter height. Without it, doublets are not gated.")]
    public string? SizeHeight { get; init; }

    [Description("Side scatter.")]
    public string? Granularity { get; init; }

    /// <summary>The names of those that measure a cell's size.</summary>
    public IReadOnlyList<string> ForSize() => [.. new[] { Size, Granularity }.OfType<string>()];

    /// <summary>The channels that were given, by their <see cref="ChannelKeys"/>.</summary>
    public IReadOnlyList<(string Key, string Name)> Given()
    {
        (string Key, string? Name)[] channels =
        [
            (ChannelKeys.Fluorescence, Fluorescence),
            (ChannelKeys.Size, Size),
            (ChannelKeys.SizeHeight, SizeHeight),
            (ChannelKeys.Granularity, Granularity),
        ];
        return [.. channels.Where(channel => channel.Name is not null).Select(channel => (channel.Key, channel.Name!))];
    }
}
