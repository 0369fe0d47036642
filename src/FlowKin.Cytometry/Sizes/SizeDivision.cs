using FlowKin.Numerics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>A sample's cells and their matched controls, each divided by the cell's size.</summary>
/// <param name="Cells">In the sample's order.</param>
/// <param name="Control">In rising order. Each control cell appears as often as cells like it do in the sample.</param>
/// <param name="ControlCells">What those are worth.</param>
internal sealed record SizeDivision(double[] Sizes, double[] Cells, double[] Control, int ControlCells)
{
    private const int FewestMatches = 30_000;
    private const int MostMatches = 200_000;

    public static SizeDivision Of(SizedSample sample, SizedSample control, IReadOnlyList<double> exponents, Rng random)
    {
        var sizes = sample.Sizes(exponents);
        var matched = new MatchedControl(control, sample);
        var dividedControl = DividedControl(matched, control.Dithered(random), sizes);
        double[] cells = [.. sample.Dithered(random).Zip(sizes, (reading, size) => reading / size)];
        if (sample.Saturated.Contains(true))
        {
            Censor(cells, sample, random);
        }

        return new SizeDivision(sizes, cells, dividedControl, matched.EffectiveCells);
    }

    /// <summary>
    /// In units of a reference cell. The mean cell is <paramref name="ratio"/> times as large as that.
    /// </summary>
    public SizeDivision Against(double ratio) =>
        new(
            Sizes: Array.ConvertAll(Sizes, size => size * ratio),
            Cells: Array.ConvertAll(Cells, cell => cell / ratio),
            Control: Array.ConvertAll(Control, cell => cell / ratio),
            ControlCells
        );

    /// <summary>
    /// Control readings in rising order, each divided by the size of the sample's cell that it matches.
    /// </summary>
    private static double[] DividedControl(MatchedControl matched, double[] controlReadings, double[] sizes)
    {
        var turns = new int[matched.Members.Count];
        var matches = new double[Math.Clamp(3 * matched.EffectiveCells, FewestMatches, MostMatches)];
        for (var match = 0; match < matches.Length; match++)
        {
            var cell = (int)((long)match * sizes.Length / matches.Length);
            var stratum = matched.StratumOf[cell];

            // A stratum's members take turns, so that matching adds next to no noise.
            var members = matched.Members[stratum];
            var controlCell = members[turns[stratum] % members.Length];
            turns[stratum]++;
            matches[match] = controlReadings[controlCell] / sizes[cell];
        }

        Array.Sort(matches);
        return matches;
    }

    /// <summary>
    /// After the division each saturated cell has a limit of its own, but the bins have only one: that of a cell of
    /// about mean size. A cell whose limit is lower takes the value of a random cell above that limit, which gives the
    /// Kaplan–Meier law (Efron 1967).
    /// </summary>
    private static void Censor(double[] cells, SizedSample sample, Rng random)
    {
        var top = sample.Readings.Where((_, cell) => sample.Saturated[cell]).Min();
        int[] brightestFirst = [.. Enumerable.Range(0, cells.Length).OrderByDescending(cell => cells[cell])];
        foreach (var (cellsAbove, cell) in brightestFirst.Index())
        {
            if (!sample.Saturated[cell])
            {
                cells[cell] = Math.Min(cells[cell], top);
            }
            else if (cellsAbove == 0)
            {
                cells[cell] = top;
            }
            else
            {
                var brighterCell = brightestFirst[random.Below(cellsAbove)];
                cells[cell] = cells[brighterCell];
            }
        }
    }
}
