using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Posteriors;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Combining;

/// <summary>The draws of the β that some conditions share, and each one's quantities given those.</summary>
internal sealed class CommonBeta
{
    private readonly EstimationSettings _settings;
    private readonly double[][] _logBetas = [];
    private readonly double[][] _logBetasOfSceptic = [];
    private readonly Interval? _prior;

    public CommonBeta(IReadOnlyList<FittedCondition> conditions, EstimationSettings settings, Rng random)
    {
        _settings = settings;
        BetaEvidence[] evidence = [.. conditions.Select(condition => condition.Beta!)];
        var prior = evidence[0].Posterior.Prior;
        if (prior.IsFlat)
        {
            _prior = PriorReference.OfShared(
                Array.ConvertAll(evidence, condition => condition.GivenOnlyTheMean),
                prior
            );
        }

        if (!conditions[0].IsInJointChain)
        {
            var posteriors = Array.ConvertAll(evidence, condition => condition.Posterior);
            var sceptics = Array.ConvertAll(evidence, condition => condition.Sceptics);
            var drawsInAChain = settings.DrawCount / posteriors[0].OfChains.Count;
            var errorOfControl = SharedBeta.ErrorOfControl(evidence);
            _logBetas = SharedBeta.Draw(posteriors, errorOfControl, drawsInAChain, random);
            _logBetasOfSceptic = SharedBeta.Draw(sceptics, errorOfControl, drawsInAChain, random);
        }
    }

    public IReadOnlyList<QuantityResult> ResultsOf(FittedCondition condition, Rng random)
    {
        var draws = condition.IsInJointChain ? condition.LoadDraws() : DrawsGivenBeta(condition);
        var estimation = new Estimation(
            condition.Name,
            condition.Hypotheses,
            condition.Verdict,
            draws,
            _settings,
            random
        )
        {
            PriorOfSharedBeta = _prior,
        };
        return estimation.Run();
    }

    private ConditionDraws DrawsGivenBeta(FittedCondition condition)
    {
        var verdict = condition.Verdict;
        var hypothesis = condition.Hypotheses.Of(verdict.Fits[verdict.Gene].Candidate);
        var draws = condition.LoadDraws();
        var alone = draws.Of(verdict.Gene);
        var given = alone with
        {
            Posterior = new GivenBeta(hypothesis.Model, hypothesis.Prior, alone.Posterior).At(_logBetas),
            Sceptics = new GivenBeta(hypothesis.Model, hypothesis.ScepticsPrior, alone.Sceptics).At(_logBetasOfSceptic),
            Surplus = 1,
        };
        return draws.With(given);
    }
}
