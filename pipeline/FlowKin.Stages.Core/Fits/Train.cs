using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>A first flow: over a condition's prior, or around the rough fits of conditions that share a simulator.</summary>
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
            .. Conditions.Select(
                (condition, index) =>
                {
                    var (model, prior) = (simulator.Model, condition.LoadPrior(context));
                    if (RoughFits.Count == 0)
                    {
                        return StressesTails
                            ? TrainingDistribution.OfPriorAndTails(prior)
                            : TrainingDistribution.OfPrior(prior);
                    }

                    var draws = condition.LoadDraws(context, [RoughFits[index]]);
                    return TrainingDistribution.AroundRoughFit(
                        model,
                        prior.Vaguer(model.PriorDoubt, model.Domain),
                        draws[(draws.Length / 2)..]
                    );
                }
            ),
        ];
        var (width, components) =
            Conditions.Count > 1
                ? (Training.Width * 4 / 3, Training.Components * 4 / 3)
                : (Training.Width, Training.Components);
        var trained = new SurrogateTrainer(Training.Steps, Training.Cells, Training.Device)
            .For(Conditions.Count)
            .Train(simulator, TrainingDistribution.Mixed(distributions), width, components, random, workshop);
        StoredFlows.Write(
            context,
            [.. distributions.Select(distribution => new Surrogate(trained.Flow, distribution.Region, Widening.None))]
        );
        context.WriteTable(
            "losses",
            new Table()
                .With("step", trained.Steps)
                .With("training_loss", trained.TrainingLoss, "nats/cell")
                .With("held_out_loss", trained.HeldOutLoss, "nats/cell")
        );
    }
}
