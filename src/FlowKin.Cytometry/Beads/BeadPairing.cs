namespace FlowKin.Cytometry;

/// <summary>Which bead is which, after trying the ways in which a file can differ from its list of values.</summary>
/// <param name="Lead">In score, over the best quite different pairing. A matched peak earns about 1.</param>
/// <param name="AddsBlank">Whether the file has a blank that the values leave out.</param>
internal sealed record BeadPairing(PeakMatch[] Matches, double Lead, bool AddsBlank)
{
    /// <summary>A smaller lead settles nothing.</summary>
    public const double LeastLead = 0.3;

    /// <summary>A smaller lead deserves a look.</summary>
    public const double SafeLead = 0.4;

    /// <summary>A slope is one more free number, so it must earn its place, and needs this many peaks.</summary>
    private const double SlopeCost = 0.5;
    private const int FewestForSlope = 4;

    /// <summary>For supposing that listed beads are hidden, since lists are more often right than not.</summary>
    private const double HiddenCost = 0.3;

    /// <summary>
    /// Two pairings are quite different if they put one peak at values this far apart, in the logarithm.
    /// </summary>
    private const double Apart = 0.5;

    private static readonly double[] Slopes = [0.7, 0.76, 0.83, 0.91, 1.1, 1.2, 1.3, 1.4];

    /// <summary>Null if no mode could anchor a line.</summary>
    /// <param name="values">In rising order.</param>
    public static BeadPairing? Find(BeadSignals signals, Bump[] modes, double[] values, double ceiling)
    {
        PeakMatcher MatcherFor(double[] listed) => new(signals, modes, listed, ceiling);
        double Merit(PeakLine line) => MeritOf(line, values.Length);

        var matcher = MatcherFor(values);
        var anchors = matcher.Anchors();
        var lines = matcher.Lines(slope: 1).ToList();
        if (lines.Count == 0)
        {
            return null;
        }

        var mayBend = anchors.Length >= FewestForSlope && lines.Max(Merit) < anchors.Length - SlopeCost;
        if (mayBend)
        {
            lines.AddRange(Slopes.SelectMany(matcher.Lines));
        }

        var asListed = lines.MaxBy(Merit)!;
        var brightest = anchors.Max();
        bool Agrees(PeakLine line) =>
            Math.Abs(Math.Log(line.ValueAt(brightest) / asListed.ValueAt(brightest))) <= Apart;

        // A blank may only add to the pairing. One that would shift it could as well stand for a bright value that is
        // left out.
        var best = asListed;
        if (values[0] > 0)
        {
            var blankMatcher = MatcherFor([0, .. values]);
            var linesWithBlank = blankMatcher.Lines(asListed.Slope);
            lines.AddRange(linesWithBlank);
            var withBlank = linesWithBlank.Where(Agrees).MaxBy(Merit);
            if (
                withBlank is not null
                && Merit(withBlank) > Merit(asListed)
                && blankMatcher.Matches(withBlank)[0].HasEvents
            )
            {
                best = withBlank;
            }
        }

        // The instrument's threshold may have hidden the dimmest beads, so that those in view are brighter ones than
        // they seem.
        for (var hidden = 1; hidden < values.Length; hidden++)
        {
            lines.AddRange(MatcherFor(values[hidden..]).Lines(best.Slope));
        }

        var rivals = lines.Where(line => !Agrees(line));
        var rivalMerit = rivals.Select(Merit).DefaultIfEmpty(double.NegativeInfinity).Max();
        var matches = MatcherFor(best.Values).Matches(best);
        return new BeadPairing(matches, Lead: Merit(best) - rivalMerit, AddsBlank: best != asListed);
    }

    /// <summary>A line's score, less the cost of what it supposes.</summary>
    private static double MeritOf(PeakLine line, int listedValues)
    {
        var slopeCost = line.Slope == 1 ? 0 : SlopeCost;
        var hiddenCost = line.Values.Length < listedValues ? HiddenCost : 0;
        return line.Score - slopeCost - hiddenCost;
    }
}
