using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting;

/// <summary>What brightness says of a cell's own activity, at one value of the parameters. A share of no cells is NaN.</summary>
/// <param name="Inherited">Of the protein in the cells above the gate, the share that they did not make themselves.</param>
/// <param name="GatedOn">The share of the cells that are above the gate.</param>
/// <param name="Active">The share whose gene is on now.</param>
/// <param name="ActiveByBin">The same, among the cells in each bin of fluorescence.</param>
public sealed record Inheritance(double Inherited, double GatedOn, double Active, double[] ActiveByBin)
{
    public static Inheritance At(
        CellSimulator simulator,
        ReadOnlySpan<double> parameters,
        double gate,
        Bins bins,
        int cells,
        Rng random
    )
    {
        var (detector, kinetics) = (simulator.Detector, simulator.Model.Kinetics(parameters));
        double[] inBin = new double[bins.Count],
            activeInBin = new double[bins.Count];
        double bright = 0,
            proteins = 0,
            inherited = 0;
        foreach (var cell in simulator.Model.Origins(parameters, random, cells))
        {
            var count = detector.Xi is null ? cell.Expected : random.Poisson(cell.Expected);
            var reading = detector.Xi is null
                ? count + detector.Autofluorescence(random)
                : detector.ReadProteins((long)count, random);
            var bin = bins.IndexOf(reading);
            inBin[bin]++;
            activeInBin[bin] += cell.Active ? 1 : 0;
            if (reading > gate)
            {
                // Given the count, each protein is the cell's own with probability Own/Expected.
                (bright, proteins, inherited) = (
                    bright + 1,
                    proteins + count,
                    inherited + (count > 0 ? count * (1 - (cell.Own / cell.Expected)) : 0)
                );
            }
        }

        return new(
            inherited / proteins,
            bright / cells,
            kinetics.Switching.ActiveFraction,
            [.. activeInBin.Zip(inBin, (active, all) => active / all)]
        );
    }
}

/// <summary>A condition's "inheritance" in summary.json. docs/results.md defines each field.</summary>
internal sealed record Origins(
    double Gate,
    Interval? InheritedShare,
    Interval GatedOn,
    double GatedOnObserved,
    IReadOnlyList<Origins.Point> ActiveCurve
)
{
    private const int Draws = 60;

    /// <param name="control">Its readings in this condition's units, in rising order.</param>
    /// <param name="simulated">How many cells to trace, over all the draws.</param>
    public static Origins Trace(
        Condition condition,
        double[] control,
        double[][] posterior,
        int simulated,
        ulong seed,
        Workshop workshop
    )
    {
        var (cells, draws) = (condition.SortedCells, posterior.Spaced(Draws));
        var gate = SortedArrayStatistics.Quantile(control, 0.99);
        var bins = Bins.OfEqualMass(cells, count: 12, tailHalvings: 2, fewest: 10);
        var at = workshop.Map(Draws, index =>
            Inheritance.At(
                condition.Simulator,
                draws[index],
                gate,
                bins,
                Math.Max(simulated / Draws, 1000),
                Rng.ForPiece(seed, index)
            )
        );
        Interval? Over(Func<Inheritance, double> value) =>
            at.Select(value).Count(double.IsFinite) > Draws / 2
                ? Interval.Of(at.Select(value).Where(double.IsFinite))
                : null;
        var curve =
            from bin in cells.GroupBy(bins.IndexOf)
            let active = Over(own => own.ActiveByBin[bin.Key])
            where active is not null
            select new Point(bin.Median(), active.Value.Median, active.Value.Q05, active.Value.Q95);
        return new(
            gate,
            Over(own => own.Inherited),
            Over(own => own.GatedOn)!.Value,
            cells.Average(cell => cell > gate ? 1.0 : 0),
            [.. curve]
        );
    }

    internal sealed record Point(double Fluorescence, double Median, double Q05, double Q95);
}
