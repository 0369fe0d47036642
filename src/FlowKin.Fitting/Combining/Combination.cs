using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Posteriors;
using FlowKin.Fitting.Replicates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Combining;

/// <summary>The choices of model.beta.</summary>
internal enum BetaSetting
{
    Auto,
    Shared,
    Own,
}

/// <summary>"shared_beta" in summary.json: how the conditions that need switching stand to each other.</summary>
/// <param name="Conditions">Those whose cells say something of β.</param>
/// <param name="Agree">Whether one β suits them all. Null with fewer than two, or where it was not asked.</param>
/// <param name="Shared">Whether they were given one β.</param>
internal sealed record BetaSharing(IReadOnlyList<string> Conditions, bool? Agree, bool Shared);

/// <summary>One condition, as it was fitted by itself.</summary>
/// <param name="Acceptances">Of the chains behind what is claimed. None if the calculation failed.</param>
/// <param name="LoadResults">
/// Its quantities with its own β. Like the draws, they are read only if they are needed.
/// </param>
internal sealed record FittedCondition(
    string Name,
    Hypotheses Hypotheses,
    Verdict Verdict,
    IReadOnlyList<double> Acceptances,
    Func<IReadOnlyList<QuantityResult>> LoadResults,
    Func<ConditionDraws> LoadDraws
)
{
    public BetaEvidence? Beta { get; init; }

    /// <summary>Null unless it has replicates that are kept apart.</summary>
    public ReplicateShifts? Replicates { get; init; }

    /// <summary>
    /// Whether its gene's draws come from a joint chain, in which those that need switching have one β already.
    /// </summary>
    public bool IsInJointChain { get; init; }
}

/// <summary>What the conditions say together.</summary>
/// <param name="Results">The experiment's β, and then each condition's quantities.</param>
/// <param name="Relative">The same without ξ's error, which cancels in a ratio.</param>
/// <param name="ReplicateSpread">By quantity.</param>
/// <param name="Chains">By condition, but for those whose calculation failed.</param>
internal sealed record Combined(
    IReadOnlyList<QuantityResult> Results,
    IReadOnlyList<QuantityResult> Relative,
    BetaSharing Beta,
    OrderedDictionary<string, Interval> ReplicateSpread,
    OrderedDictionary<string, ChainVerdict> Chains
);

/// <summary>
/// The one place where conditions meet. They share β if they agree on it. Then the spread between replicates, and
/// last the error of ξ, widen every interval.
/// </summary>
/// <param name="xiError">The standard error of ln ξ.</param>
internal sealed class Combination(
    IReadOnlyList<FittedCondition> conditions,
    BetaSetting setting,
    EstimationSettings settings,
    double xiError
)
{
    private static readonly string Beta = DerivedQuantity.Production.Name;

    /// <summary>Those whose β may be shared. Beside a joint chain, that is only its own conditions.</summary>
    private readonly FittedCondition[] _speaking =
    [
        .. conditions
            .Where(condition => condition.Verdict.SpeaksOfBeta())
            .Where(condition =>
                condition.IsInJointChain
                || !conditions.Any(other => other.IsInJointChain && other.Verdict.SpeaksOfBeta())
            ),
    ];

    /// <summary>If the calculation of a shared β fails, each condition keeps the β that it has by itself.</summary>
    public Combined Run(Rng random, Workshop workshop)
    {
        var sharing = DecideSharing();
        try
        {
            return Run(sharing, random, workshop);
        }
        catch (Exception error) when (sharing.Shared && NumericalFailure.Is(error))
        {
            return Run(sharing with { Shared = false }, random, workshop);
        }
    }

    private Combined Run(BetaSharing sharing, Rng random, Workshop workshop)
    {
        var seed = random.Bits();
        var common = sharing.Shared ? new CommonBeta(_speaking, settings, random) : null;
        var results = workshop.Map(conditions.Count, index =>
        {
            var condition = conditions[index];
            var shares = common is not null && _speaking.Contains(condition);
            var ofCondition = shares
                ? common!.ResultsOf(condition, Rng.ForPiece(seed, index))
                : condition.LoadResults();
            return shares && sharing.Agree == false ? WithoutKinetics(ofCondition, condition) : ofCondition;
        });

        var spread = ReplicateSpread.Of(
            conditions.Zip(results, (condition, quantities) => (condition.Replicates, quantities)),
            settings.DrawCount,
            random
        );
        var betaOfPooledCells = BetaOfExperiment(results, sharing);
        if (spread is not null)
        {
            results = workshop.Map(conditions.Count, index =>
                spread.Widen(results[index], WeightOf(conditions[index]), Rng.ForPiece(~seed, index))
            );
        }

        var beta = BetaOfExperiment(results, sharing);
        if (sharing.Shared)
        {
            // A shared β rests on the replicates of all its conditions.
            var weight = _speaking.Sum(WeightOf) / Math.Pow(_speaking.Length, 2);
            beta = spread?.Widen(betaOfPooledCells, weight, random) ?? betaOfPooledCells;
            results = [.. conditions.Zip(results, (condition, quantities) => WithBeta(quantities, beta, condition))];
        }

        QuantityResult[] relative = [beta, .. results.SelectMany(quantities => quantities)];
        var xiFactors = XiFactors();
        var withXi = workshop.Map(relative.Length, index => WithXiError(relative[index], xiFactors));
        return new Combined(withXi, relative, sharing, spread?.Intervals() ?? [], ChainVerdicts(results));
    }

    /// <summary>
    /// The conditions' chains are independent, so their draws stand side by side and their densities add.
    /// </summary>
    public static double[] DensityLn(IEnumerable<double[]> ofConditions) =>
        ofConditions.Aggregate((sum, densities) => [.. sum.Zip(densities, (first, second) => first + second)]);

    private BetaSharing DecideSharing()
    {
        string[] names = [.. _speaking.Select(condition => condition.Name)];
        if (_speaking.Length < 2 || setting == BetaSetting.Own)
        {
            return new BetaSharing(names, Agree: null, Shared: false);
        }

        var agree = SharedBeta.Agree([.. _speaking.Select(condition => condition.Beta!.Posterior)]);
        return new BetaSharing(names, agree, Shared: agree || _speaking[0].IsInJointChain);
    }

    /// <summary>A joint chain forces one β on conditions that refute it, and every rate is then bent to suit.</summary>
    private static IReadOnlyList<QuantityResult> WithoutKinetics(
        IReadOnlyList<QuantityResult> results,
        FittedCondition condition
    )
    {
        var common = condition
            .Hypotheses.Gene.Derived.Where(quantity => quantity.IsCommon)
            .Select(quantity => quantity.Name)
            .ToHashSet();
        return [.. results.Select(result => common.Contains(result.Name) ? result : result.Withheld())];
    }

    /// <summary>
    /// It holds the numbers of the first condition that needs switching, or else of the first of all.
    /// </summary>
    private QuantityResult BetaOfExperiment(IReadOnlyList<QuantityResult>[] results, BetaSharing sharing)
    {
        var first = _speaking.Length > 0 ? conditions.ToList().IndexOf(_speaking[0]) : 0;
        var beta = results[first].Single(result => result.Name == Beta) with { Condition = null };
        var speaksForAll = sharing.Agree == true || _speaking.Length == 1 || conditions.Count == 1;
        return speaksForAll ? beta : beta.Withheld();
    }

    private IReadOnlyList<QuantityResult> WithBeta(
        IReadOnlyList<QuantityResult> results,
        QuantityResult beta,
        FittedCondition condition
    ) =>
        _speaking.Contains(condition)
            ? [.. results.Select(result => result.Name == Beta ? beta with { Condition = condition.Name } : result)]
            : results;

    private static double WeightOf(FittedCondition condition) => condition.Replicates?.Weight() ?? 1;

    /// <summary>
    /// The data fix ξ times each amount, and say next to nothing of ξ alone. So one factor serves all amounts.
    /// </summary>
    private double[] XiFactors()
    {
        var random = new Rng(seed: 1);
        return [.. Enumerable.Range(0, settings.DrawCount).Select(_ => Math.Exp(random.Normal(0, xiError)))];
    }

    private QuantityResult WithXiError(QuantityResult result, double[] factors)
    {
        var countsProteins = result.Dimension is Dimension.Amount or Dimension.AmountRate;
        return xiError > 0 && countsProteins && result.IsFitted ? result.Times(factors) : result;
    }

    private OrderedDictionary<string, ChainVerdict> ChainVerdicts(IReadOnlyList<QuantityResult>[] results)
    {
        var verdicts = new OrderedDictionary<string, ChainVerdict>();
        foreach (var (condition, quantities) in conditions.Zip(results))
        {
            if (condition.Verdict.Failure is null)
            {
                verdicts[condition.Name] = ChainVerdict.Of(quantities, condition.Acceptances);
            }
        }

        return verdicts;
    }
}
