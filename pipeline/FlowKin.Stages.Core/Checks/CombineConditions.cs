using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Estimates;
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

/// <summary>One condition, fitted and checked by itself.</summary>
internal sealed record CheckedCondition(CourseSettings Course, ConditionChains Chains, StoredCheck Check)
{
    /// <param name="forFigures">Whether its draws from the priors are needed.</param>
    public FittedCondition Load(TaskContext context, bool forFigures)
    {
        var check = Check.Read(context);
        return new FittedCondition(
            Course.Name,
            Course.LoadHypotheses(context),
            check.Verdict,
            check.Acceptances,
            LoadResults: () => Check.Results(context, forFigures),
            LoadDraws: () => Chains.Load(context, Course, check.Verdict)
        )
        {
            Beta = Chains.Alone.Beta(context),
            Replicates = check.Shifts,
            IsInJointChain = Chains.Joint is not null,
        };
    }
}

/// <summary>Brings the conditions together, and gives the reported quantities.</summary>
/// <param name="InDetail">The conditions whose priors a figure shows.</param>
internal sealed record CombineConditions(
    IReadOnlyList<CheckedCondition> Conditions,
    BetaSetting Beta,
    EstimationSettings Estimation,
    Amounts Amounts,
    int Chains,
    IReadOnlyList<string> InDetail
) : FitWork, IMakes<StoredEstimates>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        FittedCondition Load(CheckedCondition condition) =>
            condition.Load(context, InDetail.Contains(condition.Course.Name));

        var conditions = workshop.Map(Conditions.Count, index => Load(Conditions[index]));
        var combined = new Combination(conditions, Beta, Estimation, Amounts.LoadXiError(context)).Run(
            random,
            workshop
        );
        var densityLn = Combination.DensityLn(Conditions.Select(condition => condition.Check.LogPosterior(context)));

        StoredEstimates.Write(context, combined, Chains, densityLn, InDetail);
        context.WriteJson("labels", ModelLabels.Of(conditions[0].Hypotheses.Gene, Amounts.Units));
        context.WriteJson(
            "verdicts",
            conditions.ToDictionary(condition => condition.Name, condition => condition.Verdict.Switching)
        );
    }
}
