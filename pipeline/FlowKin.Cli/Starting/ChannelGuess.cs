using System.Text.RegularExpressions;
using FlowKin.Engine;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cli.Starting;

/// <summary>Which channel is which: scatter by its name or its label, and the reporter as the channel that differs most between the files.</summary>
/// <param name="Others">The fluorescence channels that were passed over.</param>
internal sealed partial record ChannelGuess(
    string Fluorescence,
    string? Size,
    string? SizeHeight,
    string? Granularity,
    IReadOnlyList<string> Others
)
{
    /// <summary>From the files with the commonest set of channels.</summary>
    public static ChannelGuess Of(IReadOnlyList<SampleFile> all)
    {
        SampleFile[] files =
        [
            .. all.GroupBy(file => string.Join('\n', file.Quartiles.Keys), StringComparer.OrdinalIgnoreCase)
                .MaxBy(same => same.Count())!,
        ];
        string[] names = [.. files[0].Quartiles.Keys];
        char? KindOf(string name) =>
            new[] { name, files[0].Channel(name)!.Label ?? "" }
                .Select(text => ScatterName().Match(text))
                .FirstOrDefault(match => match.Success)
                is { } match
                ? match.Value.Contains("SSC", StringComparison.OrdinalIgnoreCase)
                    ? 'S'
                    : char.ToUpperInvariant(match.Value[0])
                : null;
        string[] Scatter(char kind) =>
            [.. names.Where(name => KindOf(name) == kind && !Width().IsMatch(name)).OrderBy(Rank)];
        var size = Scatter('F').FirstOrDefault();
        var height = size is not null && Area().IsMatch(size) ? Array.Find(Scatter('F'), Height().IsMatch) : null;

        string[] colours =
        [
            .. names.Where(name =>
                KindOf(name) is null
                && name != files[0].Metadata.TimeChannel?.Name
                && !Width().IsMatch(name)
                && !Bookkeeping().IsMatch(name)
            ),
        ];
        string[] ranked =
        [
            .. colours
                .Where(name =>
                    !Height().IsMatch(name)
                    || !colours.Any(other =>
                        Area().IsMatch(other) && Area().Replace(other, "") == Height().Replace(name, "")
                    )
                )
                .OrderByDescending(name => Spread(files, name)),
        ];
        return ranked.Length > 0
            ? new(ranked[0], size, height, Scatter('S').FirstOrDefault(), ranked[1..])
            : throw new InputException(
                $"no channel looks like fluorescence in {files[0].Name} ({string.Join(", ", names)}); write the parameter file by hand"
            );
    }

    public bool Suits(SampleFile file) =>
        new[] { Fluorescence, Size, SizeHeight, Granularity }.OfType<string>().All(file.Quartiles.ContainsKey);

    /// <summary>An area is best. Without a hyphen, as in FSCA, it is an old instrument's auxiliary channel.</summary>
    private static int Rank(string name) =>
        Area().IsMatch(name) ? 0
        : name.Length <= 3 ? 1
        : 2;

    /// <summary>The range of the files' medians, in units of a file's own width.</summary>
    private static double Spread(SampleFile[] files, string channel)
    {
        double[][] quartiles = [.. files.Select(file => file.Quartiles[channel])];
        var spread =
            (quartiles.Max(own => own[1]) - quartiles.Min(own => own[1]))
            / quartiles.Select(own => own[2] - own[0]).LowerQuartile();
        return double.IsFinite(spread) ? spread : 0;
    }

    [GeneratedRegex(
        "^[FS]SC|^[FS]S[0-9]*([ _.-]|$)|^Forward|^Side|^(V|B|Violet|Blue|[0-9]{3})[ _.-]?SSC",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex ScatterName();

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
