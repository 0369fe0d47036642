using System.Collections.Concurrent;
using System.Numerics;
using FlowKin.Kinetics.Laws;

namespace FlowKin.Kinetics.Schedules;

/// <summary>
/// The steady concentration of a gene that has no closed form, by the recursion that serves a course.
/// </summary>
internal static class SteadyTransform
{
    /// <summary>In logarithms. No detector sees a level so far below the typical one.</summary>
    private const double LogRange = 14;

    private static readonly ConcurrentDictionary<(LawGrid Law, int Stride), RayGrid> Grids = new();

    /// <param name="variation">The lasting one, by which the law has been multiplied already.</param>
    public static void Multiply(Spectrum law, CellKinetics kinetics, double variation)
    {
        var stride = RayGrid.StrideFor(variation, law.Precision);
        var grid = Grids.GetOrAdd((law.Grid, stride), key => new RayGrid(key.Law, key.Stride, LogRange));

        // E c²/E c: the active cells' level for a slow gene, a burst's size for a bursty one, and else the mean.
        var mean = kinetics.MeanProduction / kinetics.Clearance;
        var unit = mean * (1 + Concentration.SquaredSpread(kinetics));

        var active = kinetics.Switching.ActiveFraction;
        var step = new ComplexRows(rows: 4, grid.Points);
        Propagator.Write(Phase.Of(kinetics, canLock: false), grid, scale: 1 / unit, grid.Step, step);
        var cells = new Transform(states: 2, grid);
        cells.SetToSteady([active, 1 - active], step);

        var moments = new Complex[grid.Frequencies];
        var meanInUnits = grid.AddMoments(cells, weight: 1, moments);
        law.Times(Spectrum.Pack(moments, factor: 1 / meanInUnits), meanInUnits * unit, Math.Log(unit));
    }
}
