using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Laws;

/// <summary>Trains the flow of a <see cref="FlowInTime"/>. It depends on no data.</summary>
internal sealed record TrainingInTime(SurrogateTrainer Trainer, int Width, int Components)
{
    /// <summary>
    /// A gene that switches has twice the inputs, over all of their priors. It trains as for so many conditions.
    /// </summary>
    private const int EffortForSwitching = 4;

    /// <param name="gene">In a culture without lasting differences.</param>
    public Surrogate Run(GeneModel gene, IReadOnlyList<Change> changes, Rng random, Workshop workshop)
    {
        var shape = new CourseShape(gene, changes);
        var region = new TrainingRegion(shape.Domain, AlongRidge: false);
        var withoutNoise = new Detector(Xi: null, NoiseScale: 0, Autofluorescence: _ => 0);
        var simulator = new CellSimulator(shape, withoutNoise, Readings.Positive, new IntensityScale(Cofactor: null));

        var trainer = Trainer.For(gene.Switches ? EffortForSwitching : 1);
        var width = gene.Switches ? Width * 4 / 3 : Width;
        var trained = trainer.Train(
            simulator,
            new TrainingDistribution(region, shape.Draw),
            width,
            Components,
            random,
            workshop
        );
        return new Surrogate(trained.Flow, region, Widening.None);
    }
}
