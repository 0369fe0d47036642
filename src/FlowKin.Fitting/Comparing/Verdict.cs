using FlowKin.Kinetics.Courses;

namespace FlowKin.Fitting.Comparing;

/// <summary>Whether a condition's cells call for a gene that switches.</summary>
internal enum SwitchingVerdict
{
    Needed,
    NotNeeded,
    NoModelFits,
}

/// <summary>Whether some cells stay silent for good.</summary>
internal enum MemoryVerdict
{
    Needed,
    NotNeeded,
}

/// <summary>How a condition's cells stand beside the control.</summary>
internal enum Brightness
{
    /// <summary>Also where there is no control.</summary>
    AboveControl,

    /// <summary>The first sample is no brighter than the control, but a later one is.</summary>
    StartsLikeControl,

    /// <summary>No sample is brighter than the control.</summary>
    LikeControl,
}

/// <summary>An entry of "models" in summary.json.</summary>
internal sealed record ModelScore(
    string Name,
    double Deviance,
    int DegreesOfFreedom,
    double Ks,
    bool Fits,
    Widening Widening
);

/// <summary>
/// Which candidates fit one condition. <see cref="VerdictRule"/> decides it once. Estimates, tables, sentences and
/// figures only read it. Candidates are named by their places in <paramref name="Fits"/>.
/// </summary>
/// <param name="Fits">The gene's come first. There are none if the calculation failed.</param>
/// <param name="Models">Each model's best candidate, the gene's first.</param>
/// <param name="Fitting">The candidates that are close to the cells, and within the margin of the best.</param>
/// <param name="Chosen">The one whose change and medians are reported.</param>
/// <param name="Alternatives">Other lists of changes that fit about as well as the chosen one's.</param>
/// <param name="Contenders">Those that a reported interval must span, the chosen one first.</param>
internal sealed record Verdict(
    SwitchingVerdict Switching,
    IReadOnlyList<Fit> Fits,
    IReadOnlyList<int> Models,
    IReadOnlyList<int> Fitting,
    int Chosen,
    IReadOnlyList<IReadOnlyList<Change>> Alternatives,
    IReadOnlyList<int> Contenders
)
{
    /// <summary>A gene that is active more than this has switching rates that mean little.</summary>
    public const double NearlyAlwaysOn = 0.9;

    /// <summary>The gene's best candidate.</summary>
    public int Gene => Models.Count > 0 ? Models[0] : 0;

    public Brightness Brightness { get; init; }

    /// <summary>Null unless some samples follow a wash-out, and switching is needed.</summary>
    public MemoryVerdict? Memory { get; init; }

    /// <summary>What went wrong, if the calculation failed. Nothing is claimed then.</summary>
    public string? Failure { get; init; }

    public static Verdict Failed(string cause) =>
        new(
            SwitchingVerdict.NoModelFits,
            Fits: [],
            Models: [],
            Fitting: [],
            Chosen: 0,
            Alternatives: [],
            Contenders: []
        )
        {
            Failure = cause,
        };

    /// <summary>Null if the calculation failed.</summary>
    public string? GeneName() => Fits.Count > 0 ? Fits[Gene].Candidate.Model : null;

    public bool GeneFits() => Fitting.Contains(Gene);

    /// <summary>
    /// Whether an always-on rival explains a change. Nothing is then said of the gene's rates, not even "if it
    /// switches": its chains in time roam a long ridge, and would take most of the run to settle.
    /// </summary>
    public bool GeneLostACourse() => Fits[Chosen].Candidate is { IsRival: true, Changes.Count: > 0 };

    /// <summary>
    /// Whether a contender of a course can only stretch the chosen one's intervals. Rough chains do for that, since no
    /// fault of theirs can narrow a claim.
    /// </summary>
    public bool OnlyStretches(int place) => place != Chosen && Fits[place].Distances.Count > 1;

    public bool AnyRivalFits() => Models.Skip(1).Any(Fitting.Contains);

    /// <summary>
    /// How far the best rival falls behind the best model, in units of that one's dispersion. 0 without rivals.
    /// </summary>
    public double LagOfBestRival()
    {
        if (Models.Count < 2)
        {
            return 0;
        }

        var best = Models.Select(place => Fits[place]).MinBy(fit => fit.Deviance)!;
        return (Models.Skip(1).Min(place => Fits[place].Deviance) - best.Deviance) / best.Dispersion;
    }

    public bool IsNearlyAlwaysOn() => Fits.Count > 0 && Fits[Gene].ActiveFraction > NearlyAlwaysOn;

    /// <summary>Any other condition would pull on a shared β for no reason.</summary>
    public bool SpeaksOfBeta() => Switching == SwitchingVerdict.Needed && Brightness == Brightness.AboveControl;

    /// <summary>What changed, by the chosen candidate. Nothing, where no model fits.</summary>
    public IReadOnlyList<Change> Changes() =>
        Switching == SwitchingVerdict.NoModelFits ? [] : Fits[Chosen].Candidate.Changes;

    public IReadOnlyList<ModelScore> Scores() =>
        [
            .. from place in Models
            let fit = Fits[place]
            select new ModelScore(
                fit.Candidate.Model,
                fit.Deviance,
                fit.DegreesOfFreedom,
                fit.Ks(),
                Fitting.Contains(place),
                fit.Widening
            ),
        ];
}
