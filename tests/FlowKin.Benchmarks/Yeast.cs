using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Inference;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;

namespace FlowKin.Benchmarks;

/// <summary>The paper's high-stress condition.</summary>
internal static class Yeast
{
    public static CellSimulator Simulator { get; } =
        new(
            KineticModel.Of(
                ModelKind.TwoState,
                Division.Budding,
                Sampling.Lineage,
                Clock.FromDilutionRate(0.12, Sampling.Lineage)
            ),
            new Detector(0.0533, 1, StandInEvents.Autofluorescence),
            Readings.Positive,
            new IntensityScale(Cofactor: null)
        );

    /// <summary>The paper's prior table.</summary>
    public static Prior Region { get; } =
        new([new(13.2, 0.915, 0, 25), new(-0.2, 0.5, -9, 9), new(2.5, 1.192, -9, 9), new(-1.4, 0.5, -6, 0.69)]);

    public static double[] Centre { get; } = [13.2, Math.Log(0.82), Math.Log(12.2), Math.Log(0.25)];
}
