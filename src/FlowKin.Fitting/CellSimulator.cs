using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>From θ to what the instrument records: the distribution that a flow learns.</summary>
/// <param name="Scale">The axis on which these readings are compared.</param>
public sealed record CellSimulator(KineticModel Model, Detector Detector, Readings Readings, IntensityScale Scale)
{
    public bool Integers => Readings == Readings.Counts;

    public static CellSimulator OfCounts(KineticModel model) =>
        new(model, Detector.Counter, Readings.Counts, new IntensityScale(Cofactor: 1));

    public double[] Cells(ReadOnlySpan<double> parameters, int count, Rng random)
    {
        var cells = GC.AllocateUninitializedArray<double>(count);
        var filled = 0;
        while (filled < count)
        {
            var fresh = cells.AsSpan(filled);
            Model.ExpectedProteins(parameters, random, fresh);
            LaneDetector.Read(Detector, fresh, random);

            if (Readings != Readings.Positive)
            {
                break;
            }

            // A reading that cleaning would drop is overwritten by the next, and the shortfall is simulated afresh.
            foreach (var cell in fresh)
            {
                cells[filled] = cell;
                filled += cell > 0 ? 1 : 0;
            }
        }

        return cells;
    }

    public double[] SortedCells(ReadOnlySpan<double> parameters, int count, Rng random)
    {
        var cells = Cells(parameters, count, random);
        RadixSort.Sort(cells);
        return cells;
    }
}

/// <summary>What kind of number is observed for a cell.</summary>
public enum Readings
{
    /// <summary>Protein counts: whole numbers, zero included.</summary>
    Counts,

    /// <summary>Fluorescence, from which cleaning dropped the values at or below zero.</summary>
    Positive,

    /// <summary>Fluorescence of either sign.</summary>
    AnySign,
}
