using FlowKin.Numerics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>A sample's cells and their matched controls, each divided by the cell's size.</summary>
/// <param name="Cells">In the sample's order.</param>
/// <param name="Control">In rising order. Each control cell appears as often as cells like it do in the sample.</param>
/// <param name="ControlCells">What those are worth.</param>
internal sealed record SizeDivision(double[] Sizes, double[] Cells, double[] Control, int ControlCells)
{
    private const int FewestMatches = 30_000,
        MostMatches = 200_000;

    public static SizeDivision Of(SizedSample sample, SizedSample control, IReadOnlyList<double> exponents, Rng random)
    {
        var (sizes, matched, backgrounds) = (
            sample.Sizes(exponents),
            new MatchedControl(control, sample),
            control.Dithered(random)
        );
        var (next, matches) = (
            new int[matched.Members.Count],
            new double[Math.Clamp(3 * matched.EffectiveCells, FewestMatches, MostMatches)]
        );
        for (var match = 0; match < matches.Length; match++)
        {
            // A stratum's members take turns, so that matching adds next to no noise.
            var cell = (int)((long)match * sizes.Length / matches.Length);
            var members = matched.Members[matched.StratumOf[cell]];
            matches[match] = backgrounds[members[next[matched.StratumOf[cell]]++ % members.Length]] / sizes[cell];
        }

        Array.Sort(matches);
        double[] cells = [.. sample.Dithered(random).Zip(sizes, (reading, size) => reading / size)];
        return new(
            sizes,
            sample.Saturated.Contains(true) ? Censored(cells, sample, random) : cells,
            matches,
            matched.EffectiveCells
        );
    }

    /// <summary>In units of a reference cell, than which the mean cell is so many times larger.</summary>
    public SizeDivision Against(double ratio) =>
        new(
            Array.ConvertAll(Sizes, size => size * ratio),
            Array.ConvertAll(Cells, cell => cell / ratio),
            Array.ConvertAll(Control, cell => cell / ratio),
            ControlCells
        );

    /// <summary>
    /// After the division each saturated cell has a limit of its own, but the bins have only one: that of a cell of about mean size.
    /// A cell whose limit is lower takes the value of a random cell above that limit, which gives the Kaplan–Meier law (Efron 1967).
    /// </summary>
    private static double[] Censored(double[] cells, SizedSample sample, Rng random)
    {
        var top = sample.Readings.Where((_, cell) => sample.Saturated[cell]).Min();
        int[] order = [.. Enumerable.Range(0, cells.Length).OrderByDescending(cell => cells[cell])];
        foreach (var (above, cell) in order.Index())
        {
            cells[cell] =
                !sample.Saturated[cell] ? Math.Min(cells[cell], top)
                : above == 0 ? top
                : cells[order[random.Below(above)]];
        }

        return cells;
    }
}
