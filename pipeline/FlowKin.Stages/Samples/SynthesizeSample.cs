using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Samples;

/// <summary>Writes a synthetic FCS file of cells.</summary>
/// <param name="Truth">The two-state model's parameters, or null for a control.</param>
internal sealed record SynthesizeSample(ChannelParameters Channels, int Events, double Xi, ModelParameters Model, Clock Clock, double[]? Truth, bool Forward) : Work
{
    public override string Stage => "synthesize";

    public override bool UsesSeed => true;

    public override void Run(TaskContext context)
    {
        var random = new Rng(context.Seed);
        var detector = new Detector(Xi, NoiseScale: 1, StandInEvents.Autofluorescence);
        double[] Cells(int count) => [.. Proteins(count, random).Select(proteins => detector.ReadProteins(proteins, random))];
        StandInFile.Write(context, Channels, StandInEvents.OfCells(Events, Cells, random));
    }

    private long[] Proteins(int count, Rng random)
    {
        if (Truth is null)
        {
            return new long[count];
        }

        var kinetics = KineticModel.Of(ModelKind.TwoState, Model.Division, Model.Sampling, Clock).Kinetics(Truth);
        if (Forward)
        {
            var cells = Model.Sampling == Sampling.Population
                ? ForwardPopulation.Snapshot(kinetics, count, random)
                : Enumerable.Range(0, count).Select(_ => ForwardLineage.Snapshot(kinetics, random));
            return [.. cells.Select(cell => cell.Proteins)];
        }

        var proteins = new double[count];
        BackwardSimulator.Proteins(kinetics, Model.Sampling, random, proteins);
        return [.. proteins.Select(value => (long)value)];
    }
}
