using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Checks;

/// <summary>Turns the chains into the reported quantities, with their intervals, convergence and identifiability.</summary>
/// <param name="XiError">The standard error of ln ξ, unless the input "beads" gives it.</param>
internal sealed record Summarise(IReadOnlyList<ConditionSettings> Conditions, Units Units, double XiError) : FitWork
{
    private const int PriorDraws = 20_000;

    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var chains = context.Each("chain");
        double[][] densities = [.. chains.Select(ChainTable.LogPosterior)];
        var xiError = context.HasInput("beads") ? context.Input("beads").ReadJson<BeadCalibration>("calibration").Fit!.LnXiStandardError : XiError;

        // The data fix ξ times each amount, and say next to nothing of ξ alone. So ξ's error multiplies every amount.
        double[] factors = [.. densities.SelectMany(own => own).Select(_ => Math.Exp(random.Normal(0, xiError)))];
        var posterior = new Table()
            .With("chain", densities.SelectMany((own, chain) => own.Select(_ => chain + 1)))
            .With("draw", densities.SelectMany(own => Enumerable.Range(1, own.Length)));
        Table priors = new(), underVaguerPrior = new();
        var estimates = new OrderedDictionary<string, Estimate>();
        foreach (var (index, condition) in Conditions.Index())
        {
            var (model, prior) = (condition.Simulator.KineticModel(), condition.LoadPrior(context));
            var drawn = QuantityDraws.Of(model, condition.LoadChains(context));
            var vague = context.HasInput(Roles.Numbered("vague chain", 0)) ? QuantityDraws.Of(model, condition.LoadChains(context, "vague chain")) : drawn;
            var before = QuantityDraws.Of(model, [[.. Enumerable.Range(0, PriorDraws).Select(_ => prior.Draw(random))]]);
            foreach (var (own, underVague, underPrior) in drawn.Zip(vague, before).Skip(index == 0 ? 0 : 1))
            {
                var name = own == drawn[0] ? own.Quantity.Name : $"{condition.Name}.{own.Quantity.Name}";
                double[] Reported(QuantityDraws draws) => [.. draws.Pooled().Select((value, row) => draws.Quantity.CountsProteins ? value * factors[row % factors.Length] : value)];
                var flat = own.Quantity.CountsProteins && prior.Parameters[0].IsFlat;
                posterior = posterior.With(name, Reported(own), Units.Of(own.Quantity));
                underVaguerPrior = underVaguerPrior.With(name, Reported(underVague).Where((_, row) => row % 10 == 0), Units.Of(own.Quantity));
                priors = flat ? priors : priors.With(name, underPrior.Pooled(), Units.Of(own.Quantity));
                estimates[name] = EstimateOf(own, Interval.Of(Reported(own)), flat ? null : Interval.Of(underPrior.Pooled()), Interval.Of(Reported(underVague)));
            }

            workshop.Progress((index + 1.0) / Conditions.Count);
        }

        context.WriteTable("posterior", posterior.With("log_posterior", densities.SelectMany(own => own), "nats"));
        context.WriteTable("prior", priors);
        context.WriteTable("vague", underVaguerPrior);
        context.WriteJson("estimates", estimates);
    }

    private Estimate EstimateOf(QuantityDraws draws, Interval interval, Interval? prior, Interval vague)
    {
        // Convergence is judged before ξ's error enters, whose independent noise would flatter it.
        var convergence = Convergence.Of(draws.Chains);
        var verdict = Identifiability.Of(interval, prior, vague);
        return new Estimate(
            interval.Median, interval.Q05, interval.Q95, convergence.Rhat, convergence.BulkEss, verdict.Identified, Units.Of(draws.Quantity),
            verdict.Contraction, verdict.PriorShift, verdict.LowerBound, verdict.UpperBound);
    }
}
