namespace FlowKin.Cytometry;

/// <summary>A population in a tube's forward scatter.</summary>
/// <param name="Size">At its peak.</param>
/// <param name="Share">Of the tube's events.</param>
/// <param name="Valley">The size at which it parts from the next smaller population. 0 for the smallest.</param>
internal sealed record ScatterPeak(double Size, double Share, double Valley);

/// <summary>Where one tube's cells are, by what the other tubes show.</summary>
/// <param name="DebrisBelow">Null unless most of its events are smaller than its cells.</param>
/// <param name="IsUnlike">Whether it has no population of about the size of the others' cells.</param>
internal sealed record CellPlace(double? DebrisBelow, bool IsUnlike)
{
    /// <summary>Whether it is unlike them by being far smaller, as in a tube of buffer.</summary>
    public bool HasNoCells { get; init; }
}

/// <summary>
/// A tube's cells are as a rule its main population. Where debris outnumbers them, the other tubes show which population
/// they are. What is found for a tube rests on its own events alone: the others only choose among its populations.
/// </summary>
internal static class ScatterPeaks
{
    /// <summary>In the logarithm of the size, as is the next.</summary>
    private const double Step = 0.05;

    private const double Smoothing = 0.15;
    private const double LeastShare = 0.02;
    private const int FewestEvents = 50;

    /// <summary>Two peaks are one unless the density between them falls to this share of the lower.</summary>
    private const double ShallowestValley = 0.7;

    /// <summary>Clumps are two or three times the size of a cell, and must not pass for the cells.</summary>
    private const double LeastRatioToDebris = 3.3;

    /// <summary>Cells of two tubes are alike within this factor.</summary>
    private const double MostRatio = 2.2;

    /// <summary>Of the other tubes, which must have their main population there. So one odd well moves no other.</summary>
    private const double LeastSupport = 0.2;

    /// <summary>In rising order of size.</summary>
    public static IReadOnlyList<ScatterPeak> Of(IEnumerable<double> sizes)
    {
        var steps = sizes
            .Where(size => size is > 1e-9 and < 1e15)
            .Select(size => (int)Math.Floor(Math.Log(size) / Step));
        var countsByStep = steps.CountBy(step => step).ToDictionary();
        if (countsByStep.Count == 0)
        {
            return [];
        }

        var first = countsByStep.Keys.Min();
        int[] counts =
        [
            .. Enumerable
                .Range(first, countsByStep.Keys.Max() - first + 1)
                .Select(step => countsByStep.GetValueOrDefault(step)),
        ];
        var density = Smoothed(counts);
        int[] bounds = [0, .. Valleys(density), counts.Length];
        double SizeAt(int place) => Math.Exp((first + place + 0.5) * Step);

        List<ScatterPeak> peaks = [];
        foreach (var (start, end) in bounds.Zip(bounds.Skip(1)))
        {
            var events = counts[start..end].Sum();
            var share = (double)events / counts.Sum();
            if (share >= LeastShare && (events >= FewestEvents || share > 0.5))
            {
                var top = Enumerable.Range(start, end - start).MaxBy(place => density[place]);
                peaks.Add(new ScatterPeak(SizeAt(top), share, Valley: start == 0 ? 0 : SizeAt(start)));
            }
        }

        return peaks;
    }

    public static CellPlace[] Locate(IReadOnlyList<IReadOnlyList<ScatterPeak>> tubes)
    {
        int[] places = [.. Enumerable.Range(0, tubes.Count).Where(place => tubes[place].Count > 0)];
        IEnumerable<int> OtherThan(int place) => places.Where(other => other != place);

        var cells = places.ToDictionary(
            place => place,
            place => CellsOf(tubes[place], [.. OtherThan(place).Select(other => tubes[other])])
        );
        CellPlace PlaceOf(int place)
        {
            if (!cells.TryGetValue(place, out var own) || places.Length < 2)
            {
                return new CellPlace(DebrisBelow: null, IsUnlike: false);
            }

            double[] ofOthers = [.. OtherThan(place).Select(other => cells[other].Size).Order()];
            var isLikeSome = ofOthers.Count(size => AreAlike(size, own.Size)) >= LeastSupport * ofOthers.Length;
            return new CellPlace(DebrisBelow: own == MainOf(tubes[place]) ? null : own.Valley, IsUnlike: !isLikeSome)
            {
                HasNoCells = !isLikeSome && LeastRatioToDebris * own.Size < ofOthers[ofOthers.Length / 2],
            };
        }

        return [.. Enumerable.Range(0, tubes.Count).Select(PlaceOf)];
    }

    private static ScatterPeak MainOf(IReadOnlyList<ScatterPeak> peaks) => peaks.MaxBy(peak => peak.Share)!;

    private static bool AreAlike(double first, double second) => Math.Max(first / second, second / first) <= MostRatio;

    private static ScatterPeak CellsOf(IReadOnlyList<ScatterPeak> own, IReadOnlyList<ScatterPeak>[] others)
    {
        var main = MainOf(own);
        int Support(ScatterPeak peak) => others.Count(other => AreAlike(MainOf(other).Size, peak.Size));

        var larger = own.Where(peak => peak.Size >= LeastRatioToDebris * main.Size).MaxBy(Support);
        if (larger is null)
        {
            return main;
        }

        // A tube that has both populations may be mostly debris too, so it speaks for neither.
        var against = others.Count(other =>
            AreAlike(MainOf(other).Size, main.Size) && !other.Any(peak => AreAlike(peak.Size, larger.Size))
        );
        var support = Support(larger);
        return support > 0 && support >= LeastSupport * others.Length && support >= against ? larger : main;
    }

    private static double[] Smoothed(int[] counts)
    {
        const int Reach = (int)(4 * Smoothing / Step);
        var density = new double[counts.Length];
        for (var place = 0; place < counts.Length; place++)
        {
            for (var other = Math.Max(place - Reach, 0); other <= Math.Min(place + Reach, counts.Length - 1); other++)
            {
                density[place] += counts[other] * Math.Exp(-Math.Pow((other - place) * Step / Smoothing, 2) / 2);
            }
        }

        return density;
    }

    /// <summary>The lowest place between each two peaks.</summary>
    private static IEnumerable<int> Valleys(double[] density)
    {
        var peak = 0;
        var lowest = 0;
        for (var place = 1; place < density.Length; place++)
        {
            if (density[lowest] < ShallowestValley * Math.Min(density[peak], density[place]))
            {
                yield return lowest;
                peak = place;
                lowest = place;
            }
            else if (density[place] > density[peak])
            {
                peak = place;
                lowest = place;
            }
            else if (density[place] < density[lowest])
            {
                lowest = place;
            }
        }
    }
}
