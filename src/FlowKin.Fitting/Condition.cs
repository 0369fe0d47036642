using FlowKin.Inference;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>One sample of cells, with the simulator and the prior that are to explain it.</summary>
public sealed record Condition
{
    /// <summary>
    /// The outermost bins keep a few cells, so that no single stray reaches where a flow has seen nothing.
    /// </summary>
    private const int FewestInABin = 6;

    public Condition(CellSimulator simulator, Prior prior, IEnumerable<double> cells)
    {
        Simulator = simulator;
        Prior = prior;
        SortedCells = [.. cells];
        RadixSort.Sort(SortedCells);
        Bins = Bins.OfEqualMass(SortedCells, count: 80, tailHalvings: 8, FewestInABin, simulator.Integers);
        Counts = Bins.Tally(SortedCells);
    }

    public CellSimulator Simulator { get; internal init; }

    public Prior Prior { get; init; }

    /// <summary>The largest share of the events that may be <see cref="Strays"/>, on each side of the median.</summary>
    public double StrayLimit { get; init; }

    /// <summary>How many cells the autofluorescence was learned from. Null where it is known exactly.</summary>
    public int? ControlCells { get; init; }

    public double[] SortedCells { get; }

    public Bins Bins { get; private init; }

    public double[] Counts { get; private init; }

    public Prior VaguerPrior() => Prior.Vaguer(Simulator.Model.PriorDoubt, Simulator.Model.Domain);

    internal Condition InBins(int count, int tailHalvings)
    {
        var bins = Bins.OfEqualMass(SortedCells, count, tailHalvings, FewestInABin, Simulator.Integers);
        return this with { Bins = bins, Counts = bins.Tally(SortedCells) };
    }

    /// <summary>The same cells and detector, for another model's law. <see cref="Prior"/> stays the gene's.</summary>
    internal Condition Under(GeneModel model) => this with { Simulator = Simulator with { Model = model } };

    /// <summary>The same cells, for a candidate's steady model and with the background that it has fitted.</summary>
    internal Condition As(CourseModel model, ReadOnlySpan<double> parameters)
    {
        var detector = model.DetectorAt(parameters, Simulator.Detector);
        return this with { Simulator = Simulator with { Model = model.Steady, Detector = detector } };
    }

    /// <summary>A rough count for the average cell, from its reading above this background.</summary>
    internal double MeanProteins(double background)
    {
        var middleHalf = SortedCells[SortedCells.Length * 3 / 4] - SortedCells[SortedCells.Length / 4];
        var faintest = (middleHalf + 1e-9) / 100;
        var signal = Math.Max(SortedCells.Average() - background, faintest);
        return signal / (Simulator.Detector.Xi ?? 1);
    }

    /// <summary>
    /// Draws from the prior. A flat prior has no scale to draw β from, so β is then set to give this mean count.
    /// </summary>
    internal Func<Rng, double[]> StartsAround(double proteins) =>
        random =>
        {
            var draw = Prior.Draw(random);
            var ofProduction = Prior.Parameters[0];
            if (ofProduction.IsFlat)
            {
                var logProduction = draw[0] + Math.Log(proteins / Simulator.Model.MeanProteins(draw));
                draw[0] = Math.Clamp(logProduction, ofProduction.Lower, ofProduction.Upper);
            }

            return draw;
        };
}
