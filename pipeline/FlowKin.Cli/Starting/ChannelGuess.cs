using System.Text.RegularExpressions;
using FlowKin.Cytometry;
using FlowKin.Engine;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cli.Starting;

/// <summary>
/// Which channel is which: scatter by its name or its label, and the reporter as the channel that differs most between
/// the files.
/// </summary>
/// <param name="Others">The fluorescence channels that were passed over.</param>
internal sealed partial record ChannelGuess(
    string Fluorescence,
    string? Size,
    string? SizeHeight,
    string? Granularity,
    IReadOnlyList<string> Others
)
{
    private enum ScatterDirection
    {
        Forward,
        Side,
    }

    /// <summary>From the files with the commonest set of channels.</summary>
    public static ChannelGuess Of(IReadOnlyList<SampleFile> all)
    {
        var byChannels = all.GroupBy(file => string.Join('\n', file.Quartiles.Keys), StringComparer.OrdinalIgnoreCase);
        SampleFile[] files = [.. byChannels.MaxBy(group => group.Count())!];
        var first = files[0];

        string[] ranked = [.. FluorescenceChannels(first).OrderByDescending(name => Spread(files, name))];
        if (ranked.Length == 0)
        {
            var names = string.Join(", ", first.Quartiles.Keys);
            throw new InputException(
                $"no channel looks like fluorescence in {first.Name} ({names}); write the parameter file by hand"
            );
        }

        var forward = ScatterChannels(first, ScatterDirection.Forward);
        var side = ScatterChannels(first, ScatterDirection.Side);
        var size = forward.FirstOrDefault();
        var sizeIsArea = size is not null && Area().IsMatch(size);
        return new ChannelGuess(
            Fluorescence: ranked[0],
            Size: size,
            SizeHeight: sizeIsArea ? Array.Find(forward, Height().IsMatch) : null,
            Granularity: side.FirstOrDefault(),
            Others: ranked[1..]
        );
    }

    public bool Suits(SampleFile file)
    {
        string?[] needed = [Fluorescence, Size, SizeHeight, Granularity];
        return needed.OfType<string>().All(file.Quartiles.ContainsKey);
    }

    /// <summary>A detector's height is left out where the file also has its area.</summary>
    private static IEnumerable<string> FluorescenceChannels(SampleFile file)
    {
        bool IsFluorescence(string name) =>
            DirectionOf(file, name) is null
            && name != file.Metadata.TimeChannel?.Name
            && !Width().IsMatch(name)
            && !Bookkeeping().IsMatch(name);

        string[] names = [.. file.Quartiles.Keys.Where(IsFluorescence)];
        var areas = names.Where(name => Area().IsMatch(name));
        var detectorsWithArea = areas.Select(name => Area().Replace(name, "")).ToHashSet();
        bool RepeatsAnArea(string name) =>
            Height().IsMatch(name) && detectorsWithArea.Contains(Height().Replace(name, ""));

        return names.Where(name => !RepeatsAnArea(name));
    }

    /// <summary>The best comes first.</summary>
    private static string[] ScatterChannels(SampleFile file, ScatterDirection direction)
    {
        var names = file.Quartiles.Keys.Where(name => DirectionOf(file, name) == direction && !Width().IsMatch(name));
        return [.. names.OrderBy(Rank)];
    }

    /// <summary>Null if neither the channel's name nor its label is that of a scatter channel.</summary>
    private static ScatterDirection? DirectionOf(SampleFile file, string name)
    {
        var match = ScatterNames.Pattern().Match(name);
        if (!match.Success)
        {
            match = ScatterNames.Pattern().Match(file.Channel(name)!.Label ?? "");
        }

        if (!match.Success)
        {
            return null;
        }

        return match.Value[0] is 'F' or 'f' ? ScatterDirection.Forward : ScatterDirection.Side;
    }

    /// <summary>An area is best. Without a hyphen, as in FSCA, it is an old instrument's auxiliary channel.</summary>
    private static int Rank(string name)
    {
        if (Area().IsMatch(name))
        {
            return 0;
        }

        return name.Length <= 3 ? 1 : 2;
    }

    /// <summary>The range of the files' medians, in units of a file's own width.</summary>
    private static double Spread(SampleFile[] files, string channel)
    {
        double[] medians = [.. files.Select(file => file.Quartiles[channel].Median)];
        var narrowWidth = files.Select(file => file.Quartiles[channel].Width).LowerQuartile();
        var spread = (medians.Max() - medians.Min()) / narrowWidth;
        return double.IsFinite(spread) ? spread : 0;
    }

    [GeneratedRegex(
        "[ _.-](LinA|A|Area|INT)( LIN| LOG)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Area();

    [GeneratedRegex(
        "[ _.-](LinH|H|Height|PEAK)( LIN| LOG)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Height();

    [GeneratedRegex(
        "([ _.-]|SC)W$|Width|TOF",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Width();

    [GeneratedRegex(
        "^(Time|T[LM]SW|HDR-|Event|Index|Sort|Ratio|Doublet)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Bookkeeping();
}
