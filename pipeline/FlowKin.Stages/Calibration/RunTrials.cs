using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Calibration;

/// <summary>A few simulated experiments, each with the place of every true value in its posterior.</summary>
/// <param name="First">The number of the first.</param>
internal sealed record RunTrials(string Study, IReadOnlyList<ConditionSettings> Conditions, int Cells, int First, int Count, bool Widens) : FitWork
{
    public override string Stage => Pipeline.CalibrationStage;

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        CalibrationTrial.Design[] designs = [.. Conditions.Zip(context.Each("flow"), (condition, flow) => new CalibrationTrial.Design(
            condition.Simulator.Load(context, Roles.Of(condition.Name)), condition.LoadPrior(context), SurrogateFiles.Read(flow), condition.StrayLimit))];
        var (trial, seed) = (new CalibrationTrial(designs, Cells, Widens), random.Bits());
        var done = 0;
        var outcomes = workshop.Map(Count, index =>
        {
            var fits = trial.Run(Rng.ForPiece(seed, index));
            workshop.Progress((double)Interlocked.Increment(ref done) / Count);
            return fits.SelectMany((fit, condition) => QuantityDraws.Of(designs[condition].Simulator.Model, [fit.Draws])
                .Zip(QuantityDraws.At(designs[condition].Simulator.Model, fit.Truth), (draws, truth) => (Draws: draws.Chains[0], Truth: truth))
                .Select((own, place) => new Outcome(
                    Study, Cells, First + index, place == 0 ? own.Truth.Name : $"{Conditions[condition].Name}.{own.Truth.Name}",
                    own.Truth.Value, own.Draws.Average(draw => draw < own.Truth.Value ? 1.0 : 0), Interval.Of(own.Draws)))
                .Skip(condition == 0 ? 0 : 1)).ToArray();
        });
        context.WriteTable("trials", Outcome.ToTable([.. outcomes.SelectMany(own => own)]));
    }
}
