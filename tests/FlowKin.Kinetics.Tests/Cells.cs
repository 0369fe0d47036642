using FlowKin.Numerics;

namespace FlowKin.Kinetics.Tests;

/// <summary>Samples from the fast simulator.</summary>
internal static class Cells
{
    /// <summary>
    /// The walk leaves out generations whose weight is below 1e-4·W, and those together hold up to twice that.
    /// </summary>
    public const double TruncationBias = 2e-4;

    public static double[] Exposures(Switching switching, CellCycle cycle, Sampling sampling, int count)
    {
        var cells = new double[count];
        BackwardSimulator.ExpectedProteins(new(1, switching, cycle), sampling, new Rng(1), cells);
        return cells;
    }

    public static double[] Proteins(CellKinetics kinetics, Sampling sampling, int count)
    {
        var cells = new double[count];
        BackwardSimulator.Proteins(kinetics, sampling, new Rng(1), cells);
        return cells;
    }
}
