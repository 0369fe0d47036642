using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Estimates;

/// <summary>What the estimates of all of an experiment's conditions have in common.</summary>
/// <param name="DefaultPrior">
/// The default gene's, for the quantities that every summary has and another model lacks.
/// </param>
/// <param name="DrawCount">Of each quantity, over all chains.</param>
internal sealed record EstimationSettings(Units Units, Prior DefaultPrior, int DrawCount);

/// <summary>
/// Turns one condition's chains into its reported quantities, and claims of each what the verdict allows. The errors
/// of ξ and between replicates are added later, where the conditions meet.
/// </summary>
internal sealed class Estimation
{
    private readonly string _condition;
    private readonly Hypotheses _hypotheses;
    private readonly Verdict _verdict;
    private readonly ConditionDraws _draws;
    private readonly EstimationSettings _settings;
    private readonly Rng _random;
    private readonly Dictionary<int, CandidateEstimates> _candidates = [];
    private readonly Dictionary<GeneModel, double[][]> _priorValues = [];

    public Estimation(
        string condition,
        Hypotheses hypotheses,
        Verdict verdict,
        ConditionDraws draws,
        EstimationSettings settings,
        Rng random
    )
    {
        _condition = condition;
        _hypotheses = hypotheses;
        _verdict = verdict;
        _draws = draws;
        _settings = settings;
        _random = random;
        foreach (var candidate in verdict.Failure is null ? draws.Candidates : [])
        {
            var place = candidate.Candidate;
            var fit = verdict.Fits[place];
            var hypothesis = hypotheses.Of(fit.Candidate);
            _candidates[place] = new CandidateEstimates(
                condition,
                hypothesis,
                fit,
                candidate.AsReported(),
                settings.Units,
                random
            )
            {
                IsSourceOfDraws = place == verdict.Gene || place == verdict.Chosen,
            };
        }
    }

    /// <summary>Where β is shared, what all the conditions' priors say of it together.</summary>
    public Interval? PriorOfSharedBeta { get; init; }

    public IReadOnlyList<QuantityResult> Run()
    {
        var gene = _hypotheses.Gene;
        var fitted = _verdict.Failure is null ? _verdict.Fits[_verdict.Gene].Candidate.SteadyModel(gene) : gene;
        var defaultGene = Genes.Of(Genes.Default.Name, gene.Culture with { Differences = Differences.None });
        var results = new List<QuantityResult>();
        foreach (
            var quantity in defaultGene
                .Derived.Concat(gene.Derived)
                .Concat(fitted.Derived)
                .Concat(OfCourse())
                .DistinctBy(quantity => quantity.Name)
        )
        {
            var result = Sampled(quantity);
            result ??=
                gene.PlaceOf(quantity.Name) >= 0
                    ? FromPrior(quantity, gene, _hypotheses.Prior)
                    : FromPrior(quantity, defaultGene, _settings.DefaultPrior);
            var hasCount = result.Draws.Length == _settings.DrawCount;
            results.Add(hasCount ? result : result with { Draws = result.Draws.Spaced(_settings.DrawCount) });
        }

        return results;
    }

    /// <summary>
    /// That of the gene's chains at each draw. Where the calculation failed, it adds nothing to the other conditions'.
    /// </summary>
    public double[] DensityLn() =>
        _verdict.Failure is null
            ? QuantityChains
                .Pooled(_draws.Of(_verdict.Gene).AsReported().Posterior.DensityLn)
                .Spaced(_settings.DrawCount)
            : new double[_settings.DrawCount];

    /// <summary>The quantities that the chosen candidate adds to its steady model's.</summary>
    private IEnumerable<DerivedQuantity> OfCourse()
    {
        if (_verdict.Failure is not null)
        {
            return [];
        }

        var model = _hypotheses.Of(_verdict.Fits[_verdict.Chosen].Candidate).Model;
        return model.Quantities.Skip(model.Steady.Derived.Count);
    }

    /// <summary>Null if no candidate that was sampled has it.</summary>
    private QuantityResult? Sampled(DerivedQuantity quantity)
    {
        var name = quantity.Name;
        int[] order = CourseModel.IsOfStep(name) ? [_verdict.Chosen] : [_verdict.Gene, _verdict.Chosen];
        var source = order
            .Select(_candidates.GetValueOrDefault)
            .FirstOrDefault(candidate => candidate?.Has(name) == true);
        if (source is null)
        {
            return null;
        }

        var standing = Claims.StandingOf(quantity, _verdict);
        CandidateEstimates[] contenders =
        [
            .. _verdict.Contenders.Select(place => _candidates[place]).Where(contender => contender.Has(name)),
        ];
        return standing switch
        {
            Standing.Claimed when contenders.Length > 0 => Claimed(name, contenders),
            Standing.UpperLimit when contenders.Length > 0 => AsUpperLimit(Claimed(name, contenders)),
            Standing.Conditional => Conditional(source.Of(name)),
            _ => source.Of(name).Withheld(),
        };
    }

    private QuantityResult Claimed(string name, CandidateEstimates[] contenders)
    {
        var prior = name == DerivedQuantity.Production.Name ? PriorOfSharedBeta : null;
        var results = Array.ConvertAll(contenders, contender => contender.Of(name, prior));
        if (!results[0].IsFitted)
        {
            return results[0];
        }

        // What every model shares is near the same in each peak, so the sceptic's chains may dwell in different ones.
        var needsTest = _verdict.Switching == SwitchingVerdict.Needed || CourseModel.IsOfStep(name);
        var judgesAll = !_verdict.Contenders.Any(_verdict.OnlyStretches);
        var spanned = Spanning.Of(Array.FindAll(results, result => result.IsFitted), judgesAll);
        return spanned with
        {
            Estimate = needsTest ? spanned.Estimate.IfPriorWasTested() : spanned.Estimate,
            IsClaimed = true,
        };
    }

    private static QuantityResult AsUpperLimit(QuantityResult result)
    {
        var limit = result.Estimate.UpperBound ?? result.Estimate.Q95;
        return result with { Estimate = result.Estimate.Undetermined() with { UpperBound = limit } };
    }

    /// <summary>
    /// A rival that fits leaves no bound on the active fraction: it is always on, yet its law may be that of the
    /// rarest bursts. Where none fits, the gene is on most of the time, and so much can be said.
    /// </summary>
    private QuantityResult Conditional(QuantityResult result)
    {
        var withheld = result.Withheld();
        if (!result.IsFitted || !result.Estimate.HasRoughlyConverged())
        {
            return withheld;
        }

        var claim = result.Estimate.IfPriorWasTested().Claim();
        var isBounded = result.Name == DerivedQuantity.ActiveFraction && !_verdict.AnyRivalFits();
        var least = claim.Identified ? result.Estimate.Q05 : claim.LowerBound;
        return withheld with
        {
            Estimate = withheld.Estimate with { IfItSwitches = claim, LowerBound = isBounded ? least : null },
        };
    }

    private QuantityResult FromPrior(DerivedQuantity quantity, GeneModel model, Prior prior)
    {
        if (!_priorValues.TryGetValue(model, out var values))
        {
            values = [.. Enumerable.Range(0, _settings.DrawCount).Select(_ => model.Values(prior.Draw(_random)))];
            _priorValues[model] = values;
        }

        var place = model.PlaceOf(quantity.Name);
        var draws = Array.ConvertAll(values, draw => draw[place]);
        return QuantityResult.Unfitted(_condition, quantity, draws, _settings.Units.Of(quantity.Dimension));
    }
}
