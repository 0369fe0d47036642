using FlowKin.Kinetics;
using FlowKin.Kinetics.Forward;
using FlowKin.Numerics;

namespace FlowKin.Reproduction;

/// <summary>The protein counts of one process.</summary>
/// <param name="Paths">For each of a few cells, its count at every time.</param>
/// <param name="Steady">One count for each of many cells at steady state.</param>
internal sealed record ProcessCounts(double[][] Paths, double[] Steady);

/// <summary>Birth–death beside Model 1, at the same mean, both run forward in time.</summary>
/// <param name="Times">Of the paths, in cycles.</param>
internal sealed record Trajectories(double[] Times, ProcessCounts WithDecay, ProcessCounts WithDivision)
{
    public const double ProductionPerCycle = 100;
    public const double MeanCount = 1.5 * ProductionPerCycle;
    public const int PathCount = 3;

    private const int StepsPerPath = 800;
    private const double CyclesPerPath = 8;
    private const int SteadyCells = 10_000;
    private const double CyclesToSteadyDecay = 18;

    public static Trajectories Simulate(Rng random)
    {
        var model1 = new CellKinetics(ProductionPerCycle, Switching.AlwaysOn, new CellCycle(0, Division.Symmetric));
        double[] times = [.. Enumerable.Range(0, StepsPerPath + 1).Select(step => step * CyclesPerPath / StepsPerPath)];

        var decayPaths = Repeat(PathCount, () => Follow(NewBirthDeath(random), times));
        var divisionPaths = Repeat(PathCount, () => Follow(new ForwardLineage(model1, random), times));
        var decaySteady = Repeat(SteadyCells, () => (double)NewBirthDeath(random).AdvanceTo(CyclesToSteadyDecay));
        var divisionSteady = Repeat(SteadyCells, () => (double)ForwardLineage.Snapshot(model1, random).Proteins);
        return new Trajectories(
            times,
            WithDecay: new ProcessCounts(decayPaths, decaySteady),
            WithDivision: new ProcessCounts(divisionPaths, divisionSteady)
        );
    }

    private static BirthDeath NewBirthDeath(Rng random) =>
        new(production: ProductionPerCycle, decay: ProductionPerCycle / MeanCount, random);

    private static double[] Follow(BirthDeath process, double[] times) =>
        Array.ConvertAll(times, time => (double)process.AdvanceTo(time));

    private static double[] Follow(ForwardLineage lineage, double[] times) =>
        Array.ConvertAll(times, time => (double)lineage.AdvanceTo(time).Proteins);

    private static T[] Repeat<T>(int count, Func<T> simulate) =>
        [.. Enumerable.Range(0, count).Select(_ => simulate())];
}
