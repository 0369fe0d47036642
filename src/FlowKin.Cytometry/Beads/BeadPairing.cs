namespace FlowKin.Cytometry;

/// <summary>Which bead is which, after trying the ways in which a file can differ from its list of values.</summary>
/// <param name="Lead">In score, over the best quite different pairing. A matched peak earns about 1.</param>
/// <param name="AddsBlank">Whether the file has a blank that the values leave out.</param>
internal sealed record BeadPairing(PeakMatch[] Matches, double Lead, bool AddsBlank)
{
    /// <summary>A smaller lead settles nothing, and one below the second deserves a look.</summary>
    public const double LeastLead = 0.3,
        SafeLead = 0.4;

    /// <summary>A slope is one more free number, so it must earn its place, and needs this many peaks.</summary>
    private const double SlopeCost = 0.5;
    private const int FewestForSlope = 4;

    /// <summary>Lists are more often right than not.</summary>
    private const double HiddenCost = 0.3;

    /// <summary>Two pairings are quite different if they put one peak at values this far apart, in the logarithm.</summary>
    private const double Apart = 0.5;

    private static readonly double[] Slopes = [0.7, 0.76, 0.83, 0.91, 1.1, 1.2, 1.3, 1.4];

    /// <summary>Null if no mode could anchor a line.</summary>
    /// <param name="values">In rising order.</param>
    public static BeadPairing? Find(BeadSignals signals, Bump[] modes, double[] values, double ceiling)
    {
        PeakLine[] Lines(double[] listed, double slope) =>
            new PeakMatcher(signals, modes, listed, ceiling).Lines(slope);
        PeakMatch[] Matches(PeakLine line) => new PeakMatcher(signals, modes, line.Values, ceiling).Matches(line);
        var (straight, anchors) = (Lines(values, 1), new PeakMatcher(signals, modes, values, ceiling).Anchors());
        if (straight.Length == 0)
        {
            return null;
        }

        double Merit(PeakLine line) =>
            line.Score - (line.Slope == 1 ? 0 : SlopeCost) - (line.Values.Length < values.Length ? HiddenCost : 0);
        var mayBend = anchors.Length >= FewestForSlope && straight.Max(Merit) < anchors.Length - SlopeCost;
        PeakLine[] listed = [.. straight, .. mayBend ? Slopes.SelectMany(slope => Lines(values, slope)) : []];
        var asListed = listed.MaxBy(Merit)!;
        bool Agrees(PeakLine line) =>
            Math.Abs(Math.Log(line.ValueAt(anchors.Max()) / asListed.ValueAt(anchors.Max()))) <= Apart;

        // A blank may only add to the pairing. One that would shift it could as well stand for a bright value that is left out.
        var withBlank = values[0] > 0 ? Lines([0, .. values], asListed.Slope) : [];
        var best =
            withBlank.Where(Agrees).MaxBy(Merit) is { } blank
            && Merit(blank) > Merit(asListed)
            && Matches(blank)[0].HasEvents
                ? blank
                : asListed;

        // The instrument's threshold may have hidden the dimmest beads, so that those in view are brighter ones than they seem.
        var withoutDimmest = Enumerable
            .Range(1, values.Length - 1)
            .SelectMany(hidden => Lines(values[hidden..], best.Slope));
        var rival = listed
            .Concat(withBlank)
            .Concat(withoutDimmest)
            .Where(line => !Agrees(line))
            .Select(Merit)
            .DefaultIfEmpty(double.NegativeInfinity)
            .Max();
        return new(Matches(best), Merit(best) - rival, AddsBlank: best != asListed);
    }
}
