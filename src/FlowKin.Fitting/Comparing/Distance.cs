using FlowKin.Numerics;

namespace FlowKin.Fitting.Comparing;

/// <summary>A Kolmogorov–Smirnov distance, beside what chance gives.</summary>
/// <param name="Allowed">What chance would exceed one time in a hundred.</param>
internal sealed record Distance(double Ks, double Allowed)
{
    private const double Chance = 0.01;

    /// <summary>Two tubes of the same cells differ by about this much, however many events they hold.</summary>
    private const double FaintestExcess = 0.02;

    /// <param name="comparisons">How many such distances are looked at.</param>
    public static Distance Of(double ks, int firstCount, int secondCount, int comparisons = 1) =>
        new(ks, KolmogorovSmirnov.CriticalDistance(firstCount, secondCount, Chance / comparisons));

    /// <summary>From binned cells to a law, at the edges of the bins.</summary>
    public static Distance FromLaw(double[] counts, double[] masses)
    {
        var cellCount = counts.Sum();
        var gap = 0.0;
        var largest = 0.0;
        for (var bin = 0; bin < counts.Length; bin++)
        {
            gap += (counts[bin] / cellCount) - masses[bin];
            largest = Math.Max(largest, Math.Abs(gap));
        }

        return Of(largest, (int)cellCount, secondCount: int.MaxValue);
    }

    /// <summary>How far the cells' distribution lies above the control's. Both are sorted.</summary>
    public static Distance Above(double[] cells, double[] control)
    {
        var percentiles = new Bins(control.Spaced(100)[1..]);
        var ofControl = percentiles.Tally(control);
        var ofCells = percentiles.Tally(cells);
        var gap = 0.0;
        var excess = double.NegativeInfinity;
        for (var bin = 0; bin < ofCells.Length; bin++)
        {
            gap += (ofControl[bin] / control.Length) - (ofCells[bin] / cells.Length);
            excess = Math.Max(excess, gap);
        }

        return Of(excess, cells.Length, control.Length);
    }

    /// <summary>The pair that differs most. Null with only one.</summary>
    /// <param name="widening">
    /// The posterior treats the cells as that many times fewer, and so allows for more scatter.
    /// </param>
    public static Distance? BetweenReplicates(IReadOnlyList<double[]> sorted, double widening)
    {
        var pairCount = sorted.Count * (sorted.Count - 1) / 2;
        var distances = new List<Distance>();
        foreach (var (index, first) in sorted.Index())
        {
            foreach (var second in sorted.Take(index))
            {
                var distance = Of(KolmogorovSmirnov.Distance(first, second), first.Length, second.Length, pairCount);
                distances.Add(distance with { Allowed = Math.Sqrt(widening) * distance.Allowed });
            }
        }

        return distances.MaxBy(distance => distance.Ks / distance.Allowed);
    }

    /// <summary>Whether it is above the limit, and more than chance explains.</summary>
    public bool Exceeds(double limit) => !(Ks <= Math.Max(limit, Allowed));

    /// <summary>For a distance <see cref="Above"/> the control.</summary>
    public bool IsTooFaint() => Ks < Math.Max(Allowed, FaintestExcess);
}
