using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Simulations;

/// <summary>Model 1 in the paper's three chemostats, seen through the stand-in control's autofluorescence.</summary>
internal sealed record SynthesizeAlwaysOn : FitWork, IMakes<StoredAlwaysOn>
{
    public const double ProductionPerHour = 1e4;

    public const int Cells = 50_000;

    public static IReadOnlyList<double> DilutionRates { get; } = [0.12, 0.23, 0.33];

    public override string Stage => "synthesize";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var proteins = new double[DilutionRates.Count * Cells];
        foreach (var (index, rate) in DilutionRates.Index())
        {
            var kinetics = new CellKinetics(
                ProductionPerHour / rate,
                Switching.AlwaysOn,
                new CellCycle(0, Division.Symmetric)
            );
            BackwardSimulator.Proteins(kinetics, Sampling.Lineage, random, proteins.AsSpan(index * Cells, Cells));
        }

        var detector = new Detector(Published.Xi, 1, StandInEvents.Autofluorescence);
        context.WriteTable(
            "cells",
            new Table()
                .With("dilution_rate", DilutionRates.SelectMany(rate => Enumerable.Repeat(rate, Cells)), "1/h")
                .With("proteins", proteins, "molecules")
                .With("reading", proteins.Select(count => detector.ReadProteins((long)count, random)), "a.u.")
        );
    }
}

internal sealed class StoredAlwaysOn : TypedInput
{
    /// <param name="rate">Its place among the dilution rates.</param>
    public double[] Column(TaskContext context, string name, int rate) =>
        In(context).ReadTable("cells").Shared<double>(name).Chunk(SynthesizeAlwaysOn.Cells).ElementAt(rate);
}
