using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Comparing;

/// <summary>
/// Decides which candidates are worth fitting to one condition, and finds their peaks. A richer candidate starts from
/// the peaks of the simpler ones. All that it returns have the same kind of background.
/// </summary>
internal sealed class CandidateSurvey(Course course, ulong seed, Workshop workshop)
{
    /// <summary>A rival that lags by less of the margin is sure to fit, so no further one could change the verdict.</summary>
    private const double SafeShareOfMargin = 0.6;

    /// <summary>A course's limit on distances is wide, so one strain can pass it and yet misjudge the change.</summary>
    private const double PoorDispersion = 4;

    private readonly GeneModel _gene = course.Hypotheses.Gene;
    private readonly bool _hasRecovery = course.Hypotheses.Design?.HasRecovery ?? false;
    private List<CandidateSearch> _searches = [];
    private FittedBackground? _background;
    private int _nextStream;

    private IEnumerable<CandidateSearch> OfGenes => _searches.Where(search => !search.Candidate.IsRival);

    private IEnumerable<CandidateSearch> OfRivals => _searches.Where(search => search.Candidate.IsRival);

    /// <summary>The genes' come first.</summary>
    public IReadOnlyList<CandidateSearch> Run()
    {
        var setting = course.IsExact ? course.Choices.Background : BackgroundSetting.Control;
        if (setting == BackgroundSetting.Auto && !BackgroundEvidence.IsPossible(course))
        {
            setting = BackgroundSetting.Control;
        }

        // With no background at all, the search of a course with silent cells would go astray, and be done for nothing.
        var startsFitted =
            setting == BackgroundSetting.Fitted
            || (setting == BackgroundSetting.Auto && !course.IsTube && !course.Choices.HasControl);
        _background = startsFitted ? course.Choices.BackgroundFor(course.Samples) : null;

        AddGeneAndRivals();
        workshop.Progress(0.4);
        AddRicherGenes();
        AddLeakToThreeStates();
        RetrySimplerGene();
        AddTwoPopulations();
        workshop.Progress(0.6);
        if (setting == BackgroundSetting.Auto)
        {
            ChooseBackground();
        }

        return [.. OfGenes, .. OfRivals];
    }

    private static CandidateSearch? Best(IEnumerable<CandidateSearch> searches) =>
        searches.MinBy(search => search.SumOfSquares);

    private static CandidateSearch? BestChanging(IEnumerable<CandidateSearch> searches) =>
        Best(searches.Where(search => search.Candidate.ChangesAnything()));

    /// <summary>
    /// The gene and its first rival try every change. The other rivals of one strain differ from that one only in
    /// their cells, so they try just its best change, and none.
    /// </summary>
    private void AddGeneAndRivals()
    {
        var rivals = Rival.AllOf(_gene);
        var ofGene = CandidatesOf(_gene, isRival: false);
        var ofFirstRival = rivals.Take(1).SelectMany(rival => CandidatesOf(rival, isRival: true));
        _searches.AddRange(Search([.. ofGene, .. ofFirstRival], leadsOf: _ => []));

        var favoured = BestChanging(OfRivals);
        IEnumerable<Candidate> CandidatesOfLaterRival(GeneModel rival) =>
            CandidatesOf(rival, isRival: true)
                .Where(candidate =>
                    rival is TwoPopulationsRival
                    || !candidate.ChangesAnything()
                    || candidate.ChangesTheSameAs(favoured!.Candidate)
                );
        AddRivals(rivals.Skip(1).SelectMany(CandidatesOfLaterRival));
    }

    private void AddRivals(IEnumerable<Candidate> candidates) =>
        _searches.AddRange(
            Search([.. candidates], candidate => candidate.ChangesAnything() ? LikeCandidates(candidate) : [])
        );

    /// <summary>The verdict on memory needs a gene with it and one without, whichever of them the user named.</summary>
    private void AddRicherGenes()
    {
        if (!_gene.Switches || !course.IsExact || _gene.Culture.Differences.Size != Sizing.Scatter)
        {
            return;
        }

        var lead = BestChanging(OfGenes) ?? Best(OfGenes)!;
        var changes = lead.Candidate.Changes;
        List<Candidate> candidates = [];
        if (course.Choices.ChoosesGene)
        {
            candidates.Add(CandidateOf(LeakyModel.Key, isRival: false, Best(OfGenes)!.Candidate.Changes));
        }

        if (_hasRecovery && changes.Count > 0)
        {
            var other = _gene.CanLock ? Genes.Default.Name : ThreeStateModel.Key;
            IReadOnlyList<Change>[] toTry = course.GivenChanges is null ? [changes, [Change.Inactivation]] : [changes];
            var distinct = toTry.DistinctBy(list => string.Join(' ', list));
            candidates.AddRange(distinct.Select(list => CandidateOf(other, isRival: false, list)));
        }

        _searches.AddRange(Search([.. candidates], LikeCandidates));
    }

    /// <summary>
    /// Silent cells that leak are brighter than the control, which a three-state gene without a leak can only miss.
    /// Without a control, a leak is part of the fitted background.
    /// </summary>
    private void AddLeakToThreeStates()
    {
        var withMemory = Best(OfGenes.Where(search => search.Candidate.Model == ThreeStateModel.Key));
        var leaky = Best(OfGenes.Where(search => search.Candidate.Model == LeakyModel.Key));
        if (!course.Choices.HasControl || withMemory is null || leaky is null)
        {
            return;
        }

        var trial = Search([withMemory.Candidate with { AddsLeak = true }], _ => [withMemory, leaky])[0];
        if (withMemory.Alone.LagBehind(trial.Alone) > VerdictRule.MarginBetweenModels)
        {
            _searches[_searches.IndexOf(withMemory)] = trial;
        }
    }

    /// <summary>
    /// A third state may lead only because its search found a better peak in the other parameters. So the best gene
    /// without it starts again from there.
    /// </summary>
    private void RetrySimplerGene()
    {
        var leader = Best(OfGenes)!;
        if (leader.Candidate.Model != ThreeStateModel.Key || !_hasRecovery)
        {
            return;
        }

        var simpler = leader.Candidate.AddsLeak ? LeakyModel.Key : Genes.Default.Name;
        var candidate = CandidateOf(simpler, isRival: false, leader.Candidate.Changes);
        var known = _searches.Find(search => search.Candidate.IsLike(candidate));
        var retried = Search([candidate], _ => [leader])[0];
        if (known is null)
        {
            _searches.Add(retried);
        }
        else if (retried.SumOfSquares < known.SumOfSquares)
        {
            _searches[_searches.IndexOf(known)] = retried;
        }
    }

    /// <summary>Only where it could change the verdict, so that an ordinary tube costs no more for it.</summary>
    private void AddTwoPopulations()
    {
        var isTried = OfRivals.Any(search => search.Candidate.Model == TwoPopulationsRival.Key);
        if (isTried || _gene.Culture.Differences.KnownVariation is 0)
        {
            return;
        }

        var rival = Best(OfRivals)!.Alone;
        var leader = Best(_searches)!.Alone;
        var missesACourse = !course.IsTube && rival.Dispersion > PoorDispersion;
        if (
            !rival.IsCloseToTheCells()
            || rival.LagBehind(leader) > SafeShareOfMargin * VerdictRule.MarginOverRivals(course.Samples.Count)
            || missesACourse
        )
        {
            AddRivals(CandidatesOf(Rival.Named(TwoPopulationsRival.Key, _gene), isRival: true));
        }
    }

    /// <summary>
    /// The best gene and the best rival try the other kind of background. It stays as measured unless the fitted one
    /// wins by the margin between models, and some cells are dim enough to show it.
    /// </summary>
    private void ChooseBackground()
    {
        var asItIs = _searches;
        var other = _background is null ? course.Choices.BackgroundFor(course.Samples) : null;

        // A leak looks like a missing background. All cells glow, so a leak that was not named must not stand in for
        // that.
        var genes = OfGenes.Where(search =>
            course.Choices.HasControl
            || search.Candidate.Model == _gene.Name
            || search.Candidate.Model != LeakyModel.Key
        );
        CandidateSearch[] leaders = [.. new[] { Best(genes), Best(OfRivals) }.OfType<CandidateSearch>()];
        var trials = WithBackground(leaders, other);

        var (fitted, measured) = other is null ? (leaders, trials) : (trials, leaders);
        var bestFitted = Best(fitted)!;
        var lead = Best(measured)!.Alone.LagBehind(bestFitted.Alone);
        var fittedWins = lead > VerdictRule.MarginBetweenModels && bestFitted.ShowsItsBackground(new Rng(seed));
        if (fittedWins == _background is not null)
        {
            return;
        }

        _background = other;
        var rest = WithBackground([.. asItIs.Except(leaders)], other);
        CandidateSearch[] refitted = [.. trials, .. rest];
        _searches = [.. asItIs.Select(old => refitted.Single(search => search.Candidate.IsLike(old.Candidate)))];
        AddTwoPopulations();
    }

    private CandidateSearch[] WithBackground(CandidateSearch[] searches, FittedBackground? background) =>
        Search([.. searches.Select(search => search.Candidate with { Background = background })], LikeCandidates);

    /// <summary>Its own model's search if there is one, and else the best of its kind with the same changes.</summary>
    private CandidateSearch[] LikeCandidates(Candidate candidate)
    {
        var ofKind = candidate.IsRival ? OfRivals : OfGenes;
        var alike = ofKind.Where(search => search.Candidate.ChangesTheSameAs(candidate));
        return [alike.MinBy(search => (search.Candidate.Model != candidate.Model, search.SumOfSquares))!];
    }

    private IEnumerable<Candidate> CandidatesOf(GeneModel model, bool isRival)
    {
        var changesToTry = course.IsTube ? [] : Candidate.ChangesToTry(course.GivenChanges, model.Switches);
        return changesToTry.Prepend([]).Select(changes => CandidateOf(model.Name, isRival, changes));
    }

    private Candidate CandidateOf(string model, bool isRival, IReadOnlyList<Change> changes) =>
        new(model, isRival, changes) { Background = _background };

    private CandidateSearch[] Search(Candidate[] candidates, Func<Candidate, CandidateSearch[]> leadsOf)
    {
        var firstStream = _nextStream;
        _nextStream += candidates.Length;
        return workshop.Map(candidates.Length, index => new CandidateSearch(
            course,
            candidates[index],
            leadsOf(candidates[index]),
            Rng.ForPiece(seed, firstStream + index)
        ));
    }
}
