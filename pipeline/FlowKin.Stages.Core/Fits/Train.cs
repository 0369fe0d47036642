using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>
/// A first flow: over a condition's prior, or around the rough fits of conditions that share a simulator.
/// </summary>
/// <param name="RoughFits">One for each condition, or none.</param>
/// <param name="StressesTails">For a flow that must be accurate all over its prior.</param>
internal record Train(
    TrainingParameters Training,
    IReadOnlyList<ConditionSettings> Conditions,
    IReadOnlyList<StoredChain> RoughFits,
    bool StressesTails = false
) : FitWork, IMakes<StoredFlows>
{
    public override string Stage => "train";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var simulator = Conditions[0].Simulator.Load(context);
        TrainingDistribution[] distributions =
        [
            .. Conditions.Select((_, index) => DistributionOf(index, simulator.Model, context)),
        ];

        // A flow that serves several conditions is a third larger.
        var isShared = Conditions.Count > 1;
        var width = isShared ? Training.Width * 4 / 3 : Training.Width;
        var components = isShared ? Training.Components * 4 / 3 : Training.Components;
        var trainer = new SurrogateTrainer(Training.Steps, Training.Cells, Training.Device).For(Conditions.Count);
        var mixed = TrainingDistribution.Mixed(distributions);
        var trained = trainer.Train(simulator, mixed, width, components, random, workshop);

        var surrogates = distributions.Select(distribution => new Surrogate(
            trained.Flow,
            distribution.Region,
            Widening.None
        ));
        StoredFlows.Write(context, [.. surrogates]);
        var losses = new Table()
            .With("step", trained.Steps)
            .With("training_loss", trained.TrainingLoss, "nats/cell")
            .With("held_out_loss", trained.HeldOutLoss, "nats/cell");
        context.WriteTable("losses", losses);
    }

    private TrainingDistribution DistributionOf(int index, KineticModel model, TaskContext context)
    {
        var condition = Conditions[index];
        var prior = condition.LoadPrior(context);
        if (RoughFits.Count == 0)
        {
            return StressesTails ? TrainingDistribution.OfPriorAndTails(prior) : TrainingDistribution.OfPrior(prior);
        }

        var draws = condition.LoadDraws(context, [RoughFits[index]]);
        var secondHalf = draws[(draws.Length / 2)..];
        var vaguerPrior = prior.Vaguer(model.PriorDoubt, model.Domain);
        return TrainingDistribution.AroundRoughFit(model, vaguerPrior, secondHalf);
    }
}
