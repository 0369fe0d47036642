using FlowKin.Kinetics.Walks;
using FlowKin.Numerics;

namespace FlowKin.Kinetics;

/// <summary>Independent cells at steady state, by walking each one's ancestry into the past.</summary>
public static class BackwardSimulator
{
    /// <summary>βW for each cell: the mean of its Poisson protein count, given its history.</summary>
    public static void ExpectedProteins(CellKinetics kinetics, Sampling sampling, Rng random, Span<double> cells)
    {
        var walk = new LaneWalk(kinetics.Switching, kinetics.Cycle, sampling, random);
        walk.Exposures(factor: kinetics.Production, cells, idleFactor: kinetics.IdleProduction);
    }

    public static IEnumerable<CellOrigin> Origins(CellKinetics kinetics, Sampling sampling, Rng random, int count)
    {
        var expected = new double[count];
        var origins = new CellOrigin[count];
        var walk = new LaneWalk(kinetics.Switching, kinetics.Cycle, sampling, random);
        walk.Exposures(factor: kinetics.Production, expected, origins, idleFactor: kinetics.IdleProduction);
        return origins.Zip(expected, (origin, total) => origin with { Expected = total });
    }

    public static void Proteins(CellKinetics kinetics, Sampling sampling, Rng random, Span<double> cells)
    {
        ExpectedProteins(kinetics, sampling, random, cells);
        foreach (ref var cell in cells)
        {
            cell = random.Poisson(cell);
        }
    }
}

/// <summary>Where a cell's protein came from.</summary>
/// <param name="Expected">The mean of its Poisson protein count, given its history.</param>
/// <param name="Own">The part of that which it made since its birth. It inherited the rest.</param>
/// <param name="Active">Whether its gene is on now.</param>
public readonly record struct CellOrigin(double Expected, double Own, bool Active);
