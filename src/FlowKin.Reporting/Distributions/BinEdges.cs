namespace FlowKin.Reporting;

/// <summary>
/// Digitised values lie on steps. Even bins would hold now two steps and now three, and look like a comb, so each edge
/// moves to halfway between two steps and a bin's width matches what it holds.
/// </summary>
internal static class BinEdges
{
    public static double[] Between(double[] sorted, double[] evenEdges, Scale scale)
    {
        double[] levels = [.. sorted.Where((value, i) => i == 0 || value > sorted[i - 1])];
        if (levels.Length < 2)
        {
            return evenEdges;
        }

        double Gap(double from, double to) => scale.Position(to) - scale.Position(from);
        double[] gaps = [.. levels.Zip(levels.Skip(1), Gap)];
        Array.Sort(gaps);
        double medianGap = gaps[(gaps.Length - 1) / 2];
        double widestStep = Math.Max(Gap(evenEdges[0], evenEdges[1]), 1.5 * medianGap);
        double linearStep = levels.Zip(levels.Skip(1), (from, to) => to - from).Min();

        double Move(double edge)
        {
            int above = SortedSearch.CountBelow(levels, edge);
            if (above > 0 && above < levels.Length && Gap(levels[above - 1], levels[above]) <= widestStep)
            {
                return (levels[above - 1] + levels[above]) / 2;
            }

            // A wider gap is either empty, and must stay so, or a step between small counts that the scale stretches.
            double anchor = levels[Math.Max(above - 1, 0)];
            double moved = anchor + ((Math.Ceiling((edge - anchor) / linearStep) - 0.5) * linearStep);
            return scale.Shows(moved) ? moved : edge;
        }

        return [.. evenEdges.Select(Move).Distinct().Order()];
    }

    /// <summary>The middle of each bin, as it looks on the scale.</summary>
    public static double[] Centres(IReadOnlyList<double> edges, Scale scale)
    {
        double Middle(double low, double high) => scale.Value((scale.Position(low) + scale.Position(high)) / 2);
        return [.. edges.Zip(edges.Skip(1), Middle)];
    }
}
