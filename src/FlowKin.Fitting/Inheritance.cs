using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting;

/// <summary>
/// What brightness says of a cell's own activity, at one value of the parameters. A share of no cells is NaN.
/// </summary>
/// <param name="Inherited">
/// Of the protein in the cells above the gate, the share that they did not make themselves.
/// </param>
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
        var detector = simulator.Detector;
        var kinetics = simulator.Model.Kinetics(parameters);
        var inBin = new double[bins.Count];
        var activeInBin = new double[bins.Count];
        double bright = 0;
        double proteins = 0;
        double inherited = 0;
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
                bright++;
                proteins += count;
                if (count > 0)
                {
                    // Given the count, each protein is the cell's own with probability Own/Expected.
                    inherited += count * (1 - (cell.Own / cell.Expected));
                }
            }
        }

        return new(
            Inherited: inherited / proteins,
            GatedOn: bright / cells,
            Active: kinetics.Switching.ActiveFraction,
            ActiveByBin: [.. activeInBin.Zip(inBin, (active, all) => active / all)]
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
        var cells = condition.SortedCells;
        var draws = posterior.Spaced(Draws);
        var gate = SortedArrayStatistics.Quantile(control, 0.99);
        var bins = Bins.OfEqualMass(cells, count: 12, tailHalvings: 2, fewest: 10);
        var cellsEach = Math.Max(simulated / Draws, 1000);
        var traces = workshop.Map(Draws, index =>
            Inheritance.At(condition.Simulator, draws[index], gate, bins, cellsEach, Rng.ForPiece(seed, index))
        );

        List<Point> curve = [];
        foreach (var bin in cells.GroupBy(bins.IndexOf))
        {
            if (IntervalOver(traces, trace => trace.ActiveByBin[bin.Key]) is { } active)
            {
                curve.Add(new Point(Fluorescence: bin.Median(), active.Median, active.Q05, active.Q95));
            }
        }

        return new Origins(
            gate,
            InheritedShare: IntervalOver(traces, trace => trace.Inherited),
            GatedOn: IntervalOver(traces, trace => trace.GatedOn)!.Value,
            GatedOnObserved: cells.Average(cell => cell > gate ? 1.0 : 0),
            ActiveCurve: [.. curve]
        );
    }

    /// <summary>Null unless the share is defined at more than half of the draws.</summary>
    private static Interval? IntervalOver(Inheritance[] traces, Func<Inheritance, double> share)
    {
        double[] defined = [.. traces.Select(share).Where(double.IsFinite)];
        return defined.Length > Draws / 2 ? Interval.Of(defined) : null;
    }

    internal sealed record Point(double Fluorescence, double Median, double Q05, double Q95);
}
