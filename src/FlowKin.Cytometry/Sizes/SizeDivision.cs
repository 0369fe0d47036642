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

    /// <summary>No cell lies below this, and one that lies at it is only "at most this bright".</summary>
    public double LowerLimit { get; private init; } = double.NegativeInfinity;

    /// <param name="staysPositive">Whether readings at or below zero were dropped.</param>
    public static SizeDivision Of(
        SizedSample sample,
        SizedSample control,
        IReadOnlyList<double> exponents,
        Rng random,
        bool staysPositive = false
    )
    {
        var sizes = sample.Sizes(exponents);
        var matched = new MatchedControl(control, sample);
        var dividedControl = DividedControl(matched, Uncensored(control, staysPositive, random), sizes);
        double[] cells = [.. sample.Dithered(random).Zip(sizes, (reading, size) => reading / size)];
        if (sample.Saturated.Contains(true))
        {
            // The limit of a cell of mean size.
            var top = sample.Readings.Where((_, cell) => sample.Saturated[cell]).Min();
            Censor(cells, sample.Saturated, top, random);
        }

        var lowerLimit = double.NegativeInfinity;
        if (Floor.Of(sample.Readings) is { } floor)
        {
            lowerLimit = CensorAtFloor(cells, sample.Readings, sizes, floor, random);
        }

        return new SizeDivision(sizes, cells, dividedControl, matched.EffectiveCells) { LowerLimit = lowerLimit };
    }

    /// <summary>As many control cells as it is worth, censored as the sample is, so that the two compare.</summary>
    public double[] ComparableControl() => [.. Control.Spaced(ControlCells).Select(cell => Math.Max(cell, LowerLimit))];

    /// <summary>
    /// In units of a reference cell. The mean cell is <paramref name="ratio"/> times as large as that.
    /// </summary>
    public SizeDivision Against(double ratio) =>
        new(
            Sizes: Array.ConvertAll(Sizes, size => size * ratio),
            Cells: Array.ConvertAll(Cells, cell => cell / ratio),
            Control: Array.ConvertAll(Control, cell => cell / ratio),
            ControlCells
        )
        {
            LowerLimit = LowerLimit / ratio,
        };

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

        RadixSort.Sort(matches);
        return matches;
    }

    /// <summary>The control's readings, with those on the floor spread at random over the tail that it hides.</summary>
    private static double[] Uncensored(SizedSample control, bool staysPositive, Rng random)
    {
        double[] readings = [.. control.Dithered(random)];
        if (Floor.Of(control.Readings) is not { } floor)
        {
            return readings;
        }

        var onFloor = Enumerable.Range(0, readings.Length).Where(cell => floor.Holds(control.Readings[cell]));
        var shuffled = onFloor.OrderBy(_ => random.Bits());
        foreach (var (cell, reading) in shuffled.Zip(HiddenTail.Of(control.Readings, floor, staysPositive)))
        {
            readings[cell] = reading;
        }

        return readings;
    }

    /// <summary>"At most this bright" is "at least this dim", so the floor is a ceiling to negated cells.</summary>
    /// <returns>The one limit that they now have.</returns>
    private static double CensorAtFloor(double[] cells, double[] readings, double[] sizes, Floor floor, Rng random)
    {
        var isOnFloor = Array.ConvertAll(readings, floor.Holds);
        var limit = Floor.CommonLimit(sizes.Where((_, cell) => isOnFloor[cell]).Select(size => floor.Limit / size));
        double[] negated = [.. cells.Select((value, cell) => isOnFloor[cell] ? -floor.Limit / sizes[cell] : -value)];
        Censor(negated, isOnFloor, top: -limit, random);
        Array.ConvertAll(negated, value => -value).CopyTo(cells, index: 0);
        return limit;
    }

    /// <summary>
    /// After the division each censored cell has a limit of its own, but the bins have only one, the top. A cell whose
    /// limit is lower takes the value of a random cell above that limit, which gives the Kaplan–Meier law (Efron 1967).
    /// </summary>
    private static void Censor(double[] cells, bool[] isCensored, double top, Rng random)
    {
        int[] brightestFirst = [.. Enumerable.Range(0, cells.Length).OrderByDescending(cell => cells[cell])];
        foreach (var (cellsAbove, cell) in brightestFirst.Index())
        {
            if (!isCensored[cell])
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
