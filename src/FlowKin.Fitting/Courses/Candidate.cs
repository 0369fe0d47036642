using FlowKin.Inference;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Courses;

/// <summary>The chosen gene or one of its rivals, with the rates that a treatment changes.</summary>
internal sealed record Candidate(string Model, bool IsRival, IReadOnlyList<Change> Changes)
{
    /// <summary>Null to take it as it was measured.</summary>
    public FittedBackground? Background { get; init; }

    /// <summary>Only for the three-state gene. The two-state gene's leak makes a model of its own.</summary>
    public bool AddsLeak { get; init; }

    /// <summary>
    /// The lists of changes to try beside none. With none given, that is each rate alone. A gene that cannot switch
    /// changes its production in place of its switching.
    /// </summary>
    public static IReadOnlyList<IReadOnlyList<Change>> ChangesToTry(IReadOnlyList<Change>? given, bool switches)
    {
        bool IsPossible(Change change) => switches || change is Change.Production or Change.Loss;

        if (given is null)
        {
            return [.. Enum.GetValues<Change>().Where(IsPossible).Select(change => new[] { change })];
        }

        Change[] together =
        [
            .. given.Select(change => IsPossible(change) ? change : Change.Production).Distinct().Order(),
        ];
        return together.Length == 0 ? [] : [together];
    }

    /// <param name="gene">The one that the user chose, in the condition's culture.</param>
    public GeneModel SteadyModel(GeneModel gene)
    {
        if (Background is { AddsDarkCells: true })
        {
            var differences = gene.Culture.Differences with { HasDarkCells = true };
            gene = Genes.Of(gene.Name, gene.Culture with { Differences = differences });
        }

        if (IsRival)
        {
            return Rival.Named(Model, gene);
        }

        if (AddsLeak)
        {
            return new LeakyThreeStateModel(gene.Culture);
        }

        return Model == gene.Name ? gene : Genes.Of(Model, gene.Culture);
    }

    public bool ChangesAnything() => Changes.Count > 0;

    /// <summary>Whether they differ at most in their background.</summary>
    public bool IsLike(Candidate other) =>
        Model == other.Model && IsRival == other.IsRival && AddsLeak == other.AddsLeak && ChangesTheSameAs(other);

    public bool ChangesTheSameAs(Candidate other) => Changes.SequenceEqual(other.Changes);
}

/// <summary>A candidate's model, with the user's prior and a sceptic's.</summary>
/// <param name="Limits">Where its law can be evaluated. Both priors end there.</param>
internal sealed record Hypothesis(CourseModel Model, Prior Prior, Prior ScepticsPrior, Box Limits);

/// <summary>Makes the hypothesis of each candidate for one condition. It needs no cells.</summary>
/// <param name="Prior">Of the gene's parameters.</param>
/// <param name="Design">Null for a tube.</param>
internal sealed record Hypotheses(GeneModel Gene, Prior Prior, CourseDesign? Design)
{
    /// <summary>The user's, for parameters that only some candidates have.</summary>
    public IReadOnlyList<NamedPrior> OtherPriors { get; init; } = [];

    public Hypothesis Of(Candidate candidate)
    {
        var model = new CourseModel(candidate.SteadyModel(Gene), candidate.Changes, Design, candidate.Background);
        var limits = model.Limits();
        var priors = model.Parameters.Select(
            (parameter, place) =>
            {
                var prior = PriorOf(parameter, candidate);
                return Within(prior, limits.Lower[place], limits.Upper[place], parameter.Name);
            }
        );
        var usersPrior = new Prior([.. priors]);

        var domain = new Box(
            [.. model.Parameters.Select(parameter => Math.Log(parameter.Lowest))],
            [.. model.Parameters.Select(parameter => Math.Log(parameter.Highest))]
        );
        double[] doubts = [.. model.Parameters.Select(parameter => parameter.Doubt)];
        return new Hypothesis(model, usersPrior, usersPrior.Vaguer(doubts, domain.Intersect(limits)), limits);
    }

    private static LogPrior Within(LogPrior prior, double lower, double upper, string name)
    {
        var narrowed = prior with { Lower = Math.Max(prior.Lower, lower), Upper = Math.Min(prior.Upper, upper) };
        if (narrowed.Lower >= narrowed.Upper)
        {
            var range = FormattableString.Invariant($"between {Math.Exp(lower):G2} and {Math.Exp(upper):G2}");
            throw new InferenceException(
                $"A time course needs {name} {range}, which its prior rules out. Widen the prior's bounds."
            );
        }

        return narrowed;
    }

    /// <summary>
    /// The default prior's least rate of turning off suits a tube. A gene that is silenced by a pulse may be far
    /// steadier than that before it.
    /// </summary>
    private static LogPrior WithRareSilencing(LogPrior prior, ModelParameter parameter)
    {
        const double LeastRatePerCycle = 1e-3;
        var isDefault = parameter.Name == "lambda_ina" && prior == Priors.Of(parameter, parameter.Prior);
        return isDefault ? prior with { Lower = Math.Log(LeastRatePerCycle) } : prior;
    }

    /// <summary>
    /// A rival's production and variation mean something else, so only the user's other priors carry over.
    /// </summary>
    private LogPrior PriorOf(ModelParameter parameter, Candidate candidate)
    {
        var placeInGene = Gene.Parameters.ToList().IndexOf(parameter);
        var carriesOver = candidate.IsRival ? placeInGene > 0 : placeInGene >= 0;
        if (carriesOver)
        {
            var prior = Prior.Parameters[placeInGene];
            return Design is { HasRecovery: true } ? WithRareSilencing(prior, parameter) : prior;
        }

        var given = OtherPriors.FirstOrDefault(prior => prior.Name == parameter.Name);
        return given?.Prior ?? Priors.Of(parameter, parameter.Prior);
    }
}
