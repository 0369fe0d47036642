using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Checks;

/// <summary>How amounts and rates are reported.</summary>
/// <param name="XiError">The standard error of ln ξ, unless beads give it.</param>
internal sealed record Amounts(Units Units, double XiError = 0, StoredBeads? Beads = null)
{
    public double LoadXiError(TaskContext context) => Beads?.Calibration(context).Fit!.LnXiStandardError ?? XiError;
}

/// <summary>Turns the chains into the reported quantities.</summary>
/// <param name="DefaultPrior">The default model's, for the quantities that another model lacks.</param>
/// <param name="Vague">The chains under the vaguer prior, if any.</param>
internal sealed record Summarise(
    IReadOnlyList<ConditionSettings> Conditions,
    Prior DefaultPrior,
    Amounts Amounts,
    IReadOnlyList<StoredChain> Chains,
    IReadOnlyList<StoredChain> Vague,
    IReadOnlyList<StoredCheck> Checks
) : FitWork, IMakes<StoredEstimates>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        double[][] densities = [.. Chains.Select(chain => chain.LogPosterior(context))];
        var (results, spread) = new Estimation(Amounts.Units, Amounts.LoadXiError(context)).Run(
            Conditions.Count,
            index => Load(context, index),
            ConditionSettings.Groups(context, Conditions)[0],
            densities.Sum(own => own.Length),
            random,
            workshop
        );
        StoredEstimates.Write(context, results, densities, [.. Chains.SelectMany(chain => chain.Acceptances(context))]);
        context.WriteJson("spread", spread);
        context.WriteJson("labels", ModelLabels.Of(Conditions[0].Simulator.Model(context), Amounts.Units));
        context.WriteJson(
            "verdicts",
            Conditions
                .Zip(Checks)
                .ToDictionary(own => own.First.Name, own => own.Second.Read(context).Comparison.Switching())
        );
    }

    private ConditionChains Load(TaskContext context, int index)
    {
        var (condition, check) = (Conditions[index], Checks[index].Read(context));
        return new(
            condition.Name,
            new(condition.Simulator.Model(context), condition.LoadPrior(context)),
            condition.LoadChains(context, Chains),
            condition.LoadChains(context, Vague),
            check.Verdict,
            check.Comparison,
            new(
                Genes.Of(Genes.Default.Name, condition.Simulator.Culture with { Differences = Differences.None }),
                DefaultPrior
            ),
            check.Shifts
        );
    }
}
