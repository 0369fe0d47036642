using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Comparing;

/// <summary>
/// The rule that turns a condition's fits into its <see cref="Verdict"/>. docs/method.md gives it in words, and
/// docs/calibration.md how often it errs. Every margin is in deviance, over the dispersion of the best fit.
/// </summary>
/// <param name="fits">Those of the gene that was named, or of the simplest, come first.</param>
/// <param name="allowsVariation">Whether the cells may differ in lasting ways.</param>
/// <param name="choosesGene">Whether another gene may take the first one's place.</param>
internal sealed class VerdictRule(IReadOnlyList<Fit> fits, bool allowsVariation, bool choosesGene = false)
{
    /// <summary>A model that falls further behind the best does not fit.</summary>
    public const double MarginBetweenModels = 25;

    /// <summary>A change has three more parameters than none, and is picked from several.</summary>
    public const double MarginOverNoChange = 20;

    /// <summary>Two changes have equally many parameters, so less will tell them apart.</summary>
    public const double MarginBetweenChanges = 10;

    /// <summary>Locking adds two rates, and neither can be negative.</summary>
    public const double MarginForMemory = 20;

    /// <summary>In some sample. Fewer locked cells cannot be told from dead ones, whose share also varies.</summary>
    private const double LeastLockedShare = 0.03;

    /// <summary>A candidate is far ahead of one that has so many times its deviance.</summary>
    private const double FarAhead = 2;

    /// <summary>
    /// A gene that is active more than this explains only a dim tail, which lasting differences give too, unless its
    /// silent cells make a peak of their own.
    /// </summary>
    private const double MostActiveAmongDifferences = 0.8;

    private readonly int[] _places = [.. Enumerable.Range(0, fits.Count)];
    private readonly Fit _best = fits.MinBy(fit => (!fit.IsCloseToTheCells(), fit.Deviance))!;

    /// <summary>
    /// Each sample of a course has quirks of its own, which the gene's freedom in time can feed on, and their sum grows
    /// as the root of the number of samples. So does the margin by which the gene must beat its best rival.
    /// </summary>
    public static double MarginOverRivals(int samples) => MarginBetweenModels * Math.Sqrt(samples);

    public Verdict Decide()
    {
        var memory = JudgeMemory();
        var geneName = ChooseGene(memory);
        var places = Array.FindAll(_places, place => IsRival(place) || fits[place].Candidate.Model == geneName);
        places = Array.FindAll(places, place => !IsOnlyAShape(place, gene: fits[places[0]]));
        int[] models = [.. places.GroupBy(place => fits[place].Candidate.Model).Select(Simplest)];
        var leader = Leader(models);
        var fitting = Fitting(places, models);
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
        var oneStrainFits = Array.Exists(alwaysOn, place => !HasTwoStrains(place));
        bool IsNeedless(int place) => oneStrainFits && HasTwoStrains(place);
        var chosen = alwaysOn.Length > 0 ? Simplest(alwaysOn.Where(place => !IsNeedless(place))) : models[0];
        var isOnlyATail = allowsVariation && !fits[chosen].HasSilentPeak;
        var isNeeded =
            fits[chosen].ActiveFraction <= (isOnlyATail ? MostActiveAmongDifferences : Verdict.NearlyAlwaysOn);

        int[] eligible = [.. fitting.Where(place => isNeeded ? !IsRival(place) : !IsNeedless(place)).OrderBy(Score)];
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
        )
        {
            Memory = isNeeded ? memory : null,
        };
    }

    private bool IsRival(int place) => fits[place].Candidate.IsRival;

    private int Leader(IEnumerable<int> models) => models.MinBy(place => (!Describes(place), fits[place].Deviance));

    /// <summary>
    /// Those within the margin of the leader. Short of <see cref="MarginOverRivals"/>, the rivals are held only to the best of them.
    /// </summary>
    private int[] Fitting(int[] places, int[] models)
    {
        var leader = fits[Leader(models)];
        var bestRival = models.Any(IsRival) ? fits[Leader(models.Where(IsRival))] : leader;
        var rivalsHold = bestRival.LagBehind(leader) <= MarginOverRivals(leader.Distances.Count);
        bool IsNearEnough(int place)
        {
            var followsRivals = rivalsHold && IsRival(place) && leader.Distances.Count > 1;
            return fits[place].LagBehind(followsRivals ? bestRival : leader) <= MarginBetweenModels;
        }

        return Array.FindAll(places, place => Describes(place) && IsNearEnough(place));
    }

    /// <summary>
    /// Real courses never fit as closely as a tube does. So one that only follows the response will do, if it is far
    /// ahead both of every candidate of the other kind, and of every one in which nothing changes.
    /// </summary>
    private bool Describes(int place)
    {
        var fit = fits[place];
        if (fit.IsCloseToTheCells())
        {
            return true;
        }

        bool IsFarBehind(Fit other) =>
            other.Deviance > FarAhead * fit.Deviance && other.LagBehind(fit) > MarginBetweenModels;

        var others = fits.Where(other =>
            other.Candidate.IsRival != fit.Candidate.IsRival || !other.Candidate.ChangesAnything()
        );
        return fit.FollowsTheResponse() && others.All(IsFarBehind);
    }

    /// <summary>
    /// Two strains are a rival for two peaks. With their three more parameters they can also draw most single ones, so
    /// against a tube's gene that has one peak they count only if they beat it.
    /// </summary>
    private bool IsOnlyAShape(int place, Fit gene)
    {
        var hasOnePeak = gene.ActiveFraction is not null && !(gene.HasSilentPeak && gene.HasActivePeak);
        var lag = Math.Max(gene.LagBehind(fits[place]), fits[place].LagBehind(gene));
        var areLevel = gene.IsCloseToTheCells() && lag <= MarginBetweenModels;
        return HasTwoStrains(place) && gene.Distances.Count == 1 && hasOnePeak && areLevel;
    }

    /// <summary>A second strain is called on only where one will not do.</summary>
    private bool HasTwoStrains(int place) => fits[place].Candidate.Model == TwoPopulationsRival.Key;

    /// <summary>The best score of the genes that are wanted. Null if none was fitted.</summary>
    private double? ScoreOfGenes(Func<string, bool> isWanted) =>
        _places
            .Where(place => !fits[place].Candidate.IsRival && isWanted(fits[place].Candidate.Model))
            .Min(place => (double?)Score(place));

    /// <summary>Null unless a gene that can lock was fitted beside one that cannot.</summary>
    private MemoryVerdict? JudgeMemory()
    {
        var lead =
            ScoreOfGenes(name => name != ThreeStateModel.Key) - ScoreOfGenes(name => name == ThreeStateModel.Key);
        if (lead is null)
        {
            return null;
        }

        var withMemory = fits.Where(fit => fit.Candidate.Model == ThreeStateModel.Key).MinBy(fit => fit.Deviance)!;
        var locksCells = withMemory.MostLockedShare >= LeastLockedShare;
        return lead > MarginForMemory && locksCells ? MemoryVerdict.Needed : MemoryVerdict.NotNeeded;
    }

    /// <summary>The simplest that the data allow.</summary>
    private string ChooseGene(MemoryVerdict? memory)
    {
        var first = fits[0].Candidate.Model;
        if (!choosesGene)
        {
            return first;
        }

        if (memory == MemoryVerdict.Needed)
        {
            return ThreeStateModel.Key;
        }

        var leadOfLeak = ScoreOfGenes(name => name == first) - ScoreOfGenes(name => name == LeakyModel.Key);
        return leadOfLeak > MarginBetweenModels ? LeakyModel.Key : first;
    }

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
    private int Simplest(IEnumerable<int> places) => places.MinBy(place => (!Describes(place), Score(place)));

    private double Score(int place)
    {
        var fit = fits[place];
        return (fit.Deviance / _best.Dispersion) + (fit.Candidate.ChangesAnything() ? MarginOverNoChange : 0);
    }
}
