using System.Globalization;

namespace FlowKin.Cytometry;

/// <summary>Matrix[i][j] is the share of the dye of channel i that channel j sees.</summary>
public sealed record Spillover(IReadOnlyList<FcsChannel> Channels, IReadOnlyList<double[]> Matrix)
{
    /// <summary>
    /// Reads "n, n names, n² numbers". Returns null if the text is not that, or names an unknown channel.
    /// </summary>
    internal static Spillover? Parse(string text, IReadOnlyList<FcsChannel> channels)
    {
        var fields = text.Split(',', StringSplitOptions.TrimEntries);
        if (
            !int.TryParse(fields[0], CultureInfo.InvariantCulture, out var size)
            || size < 1
            || size > channels.Count
            || fields.Length != 1 + size + (size * size)
        )
        {
            return null;
        }

        var names = fields[1..(size + 1)];
        var entries = fields[(size + 1)..];
        var named = names.Select(name => ChannelCalled(name, channels)).OfType<FcsChannel>().Distinct().ToArray();
        var numbers = entries.Select(TextSegment.ParseNumber).OfType<double>().ToArray();
        if (named.Length != size || numbers.Length != size * size)
        {
            return null;
        }

        return new Spillover(named, [.. numbers.Chunk(size)]);
    }

    /// <summary>Some instruments give the channels' numbers instead of their names.</summary>
    private static FcsChannel? ChannelCalled(string name, IReadOnlyList<FcsChannel> channels) =>
        channels.FirstOrDefault(channel => channel.Name == name)
        ?? channels.FirstOrDefault(channel => (channel.Index + 1).ToString(CultureInfo.InvariantCulture) == name);
}
