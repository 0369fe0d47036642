using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>A condition's first flow: over its prior, or around a rough fit that is not its prior.</summary>
/// <param name="StressesTails">For a flow that must be accurate all over its prior.</param>
internal sealed record Train(TrainingParameters Training, ConditionSettings Condition, bool StressesTails = false) : FitWork
{
    public override string Stage => "train";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var prefix = Roles.Of(Condition.Name);
        var simulator = Condition.Simulator.Load(context, prefix);
        var prior = Condition.LoadPrior(context);
        var distribution = StressesTails ? TrainingDistribution.OfPriorAndTails(prior) : TrainingDistribution.OfPrior(prior);
        if (context.HasInput("rough fit"))
        {
            var draws = ChainTable.Draws(context.Input("rough fit"), Condition.Name, simulator.Model.ParameterNames);
            var widest = prior.Vaguer(simulator.Model.PriorDoubt, simulator.Model.Domain);
            distribution = TrainingDistribution.AroundRoughFit(simulator.Model, widest, draws[(draws.Length / 2)..]);
        }

        var trained = new SurrogateTrainer(Training.Steps, Training.Cells, Training.Device).Train(simulator, distribution, Training.Width, Training.Components, random, workshop);
        FlowFiles.Write(context, "flow", trained.Flow, distribution.Region);
        FlowFiles.WriteLosses(context, trained);
    }
}
