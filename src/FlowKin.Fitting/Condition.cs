using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>One sample of cells, with the simulator and the prior that are to explain it.</summary>
public sealed record Condition
{
    public Condition(CellSimulator simulator, Prior prior, IEnumerable<double> cells)
    {
        Simulator = simulator;
        Prior = prior;
        SortedCells = [.. cells];
        Array.Sort(SortedCells);

        // The outermost bins keep a few cells, so that no single stray event reaches where the flow has seen nothing.
        Bins = Bins.OfEqualMass(SortedCells, count: 80, tailHalvings: 8, fewest: 6, simulator.Integers);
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
        var bins = Bins.OfEqualMass(SortedCells, count, tailHalvings, fewest: 6, Simulator.Integers);
        return this with { Bins = bins, Counts = bins.Tally(SortedCells) };
    }

    /// <summary>The same cells under a rival. Its production and variation mean something else, so only the other priors carry over.</summary>
    internal Condition With(GeneModel rival) =>
        this with
        {
            Simulator = Simulator with { Model = rival },
            Prior = new([
                .. rival.Parameters.Select(parameter =>
                    ((GeneModel)Simulator.Model).Parameters.ToList().IndexOf(parameter) is > 0 and var place
                        ? Prior.Parameters[place]
                        : Hypothesis.PriorOf(parameter, parameter.Prior)
                ),
            ]),
        };

    /// <summary>A rough count for the average cell, from its reading above this background.</summary>
    internal double MeanProteins(double background)
    {
        var faintest = (SortedCells[SortedCells.Length * 3 / 4] - SortedCells[SortedCells.Length / 4] + 1e-9) / 100;
        return Math.Max(SortedCells.Average() - background, faintest) / (Simulator.Detector.Xi ?? 1);
    }

    /// <summary>Draws from the prior. A flat prior has no scale to draw β from, so there β is set to give this mean count.</summary>
    internal Func<Rng, double[]> StartsAround(double proteins) =>
        random =>
        {
            var (draw, beta) = (Prior.Draw(random), Prior.Parameters[0]);
            draw[0] = beta.IsFlat
                ? Math.Clamp(draw[0] + Math.Log(proteins / Simulator.Model.MeanProteins(draw)), beta.Lower, beta.Upper)
                : draw[0];
            return draw;
        };
}
