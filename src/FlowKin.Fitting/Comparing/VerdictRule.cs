namespace FlowKin.Fitting.Comparing;

/// <summary>
/// The rule that turns a condition's fits into its <see cref="Verdict"/>. docs/method.md gives it in words, and
/// docs/calibration.md how often it errs. Every margin is in deviance, over the dispersion of the best fit.
/// </summary>
/// <param name="fits">The gene's come first.</param>
/// <param name="allowsVariation">Whether the cells may differ in lasting ways.</param>
internal sealed class VerdictRule(IReadOnlyList<Fit> fits, bool allowsVariation)
{
    /// <summary>A model that falls further behind the best does not fit.</summary>
    public const double MarginBetweenModels = 25;

    /// <summary>A change has three more parameters than none, and is picked from several.</summary>
    public const double MarginOverNoChange = 20;

    /// <summary>Two changes have equally many parameters, so less will tell them apart.</summary>
    public const double MarginBetweenChanges = 10;

    /// <summary>
    /// A gene that is active more than this explains only a dim tail, which lasting differences give too.
    /// </summary>
    private const double MostActiveAmongDifferences = 0.8;

    private readonly int[] _places = [.. Enumerable.Range(0, fits.Count)];
    private readonly Fit _best = fits.MinBy(fit => (!fit.IsCloseToTheCells(), fit.Deviance))!;

    public Verdict Decide()
    {
        int[] models = [.. _places.GroupBy(place => fits[place].Candidate.Model).Select(Simplest)];
        var gene = models[0];
        var leader = models.MinBy(place => (!fits[place].IsCloseToTheCells(), fits[place].Deviance));
        int[] fitting =
        [
            .. _places.Where(place => fits[place].IsCloseToTheCells() && Lag(place, leader) <= MarginBetweenModels),
        ];
        int[] fittingModels = [.. models.Intersect(fitting)];
        if (fittingModels.Length == 0)
        {
            return new Verdict(
                SwitchingVerdict.NoModelFits,
                fits,
                models,
                Fitting: [],
                leader,
                Alternatives: [],
                Contenders: []
            );
        }

        // Switching is claimed only against every gene that is always on, so one of those is chosen if any fits.
        int[] alwaysOn = [.. fittingModels.Where(place => fits[place].ActiveFraction is null)];
        var chosen = alwaysOn.Length > 0 ? Simplest(alwaysOn) : gene;
        var mostActive = allowsVariation ? MostActiveAmongDifferences : Verdict.NearlyAlwaysOn;
        var isNeeded = fits[chosen].ActiveFraction <= mostActive;

        int[] eligible = [.. fitting.Where(place => !isNeeded || !fits[place].Candidate.IsRival).OrderBy(Score)];
        int[] alternatives = [.. eligible.Where(place => IsAlternative(place, chosen))];
        var contenders = eligible.Where(place =>
            alternatives.Contains(place) || fits[place].Candidate.ChangesTheSameAs(fits[chosen].Candidate)
        );
        var otherChanges = alternatives.Select(place => fits[place].Candidate.Changes);
        return new Verdict(
            isNeeded ? SwitchingVerdict.Needed : SwitchingVerdict.NotNeeded,
            fits,
            models,
            fitting,
            chosen,
            [.. otherChanges.DistinctBy(changes => string.Join(' ', changes))],
            [.. contenders.Prepend(chosen).Distinct()]
        );
    }

    private double Lag(int place, int leader) =>
        (fits[place].Deviance - fits[leader].Deviance) / fits[leader].Dispersion;

    /// <summary>
    /// Whether it names another change than the chosen candidate, and the data cannot choose between them.
    /// </summary>
    private bool IsAlternative(int place, int chosen)
    {
        var candidate = fits[place].Candidate;
        var ofChosen = fits[chosen].Candidate;
        if (candidate.ChangesTheSameAs(ofChosen))
        {
            return false;
        }

        var margin = candidate.ChangesAnything() && ofChosen.ChangesAnything() ? MarginBetweenChanges : 0;
        return Score(place) < Score(chosen) + margin;
    }

    /// <summary>The best of some candidates, where a change must earn its parameters.</summary>
    private int Simplest(IEnumerable<int> places) =>
        places.MinBy(place => (!fits[place].IsCloseToTheCells(), Score(place)));

    private double Score(int place)
    {
        var fit = fits[place];
        return (fit.Deviance / _best.Dispersion) + (fit.Candidate.ChangesAnything() ? MarginOverNoChange : 0);
    }
}
