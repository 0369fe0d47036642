using FlowKin.Kinetics;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;

namespace FlowKin.Reproduction;

/// <summary>Model 1 in one of the paper's chemostats, seen through the stand-in control's autofluorescence.</summary>
/// <param name="DilutionRate">Per hour.</param>
internal sealed record AlwaysOnCells(double DilutionRate, double[] Proteins, double[] Readings)
{
    public const double ProductionPerHour = 1e4;

    private const int Cells = 50_000;

    private static readonly double[] DilutionRates = [0.12, 0.23, 0.33];

    public static IReadOnlyList<AlwaysOnCells> SimulateEachChemostat(Rng random)
    {
        var proteinsByRate = Array.ConvertAll(DilutionRates, rate => SimulateProteins(rate, random));

        var detector = new Detector(Published.Xi, 1, StandInEvents.Autofluorescence);
        List<AlwaysOnCells> chemostats = [];
        foreach (var (rate, proteins) in DilutionRates.Zip(proteinsByRate))
        {
            var readings = Array.ConvertAll(proteins, count => detector.ReadProteins((long)count, random));
            chemostats.Add(new AlwaysOnCells(rate, proteins, readings));
        }

        return chemostats;
    }

    private static double[] SimulateProteins(double dilutionRate, Rng random)
    {
        var regularCycle = new CellCycle(0, Division.Symmetric);
        var kinetics = new CellKinetics(ProductionPerHour / dilutionRate, Switching.AlwaysOn, regularCycle);
        var proteins = new double[Cells];
        BackwardSimulator.Proteins(kinetics, Sampling.Lineage, random, proteins);
        return proteins;
    }
}
