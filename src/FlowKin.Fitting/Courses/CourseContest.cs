using FlowKin.Fitting.Comparing;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Courses;

/// <summary>One story at its best.</summary>
/// <param name="Fit">Its deviance includes what the samples' brightness costs, and its KS distance is the samples' median, at the bins' edges.</param>
internal sealed record StoryFit(Story Story, ModelFit Fit, double[] Best);

/// <summary>Every story that was tried on a course, and which of them the data support.</summary>
/// <param name="Fits">The gene's come first.</param>
internal sealed record CourseContest(IReadOnlyList<StoryFit> Fits)
{
    /// <summary>In units of the misfit. A change has three more parameters than none, and is picked from several.</summary>
    public const double MarginOverNone = 20;

    /// <summary>Two changes have equally many, so less will tell them apart.</summary>
    public const double MarginBetweenChanges = 10;

    /// <summary>No single step describes a real course as closely as a steady model does one tube.</summary>
    public const double LargestKs = 0.05;

    private static readonly ChainLength Length = new(Candidates: 60, WarmUp: 750, Draws: 300, Thinning: 2);

    /// <param name="given">Null to try each rate.</param>
    public static CourseContest Run(Course course, IReadOnlyList<Change>? given, ulong seed, Workshop workshop)
    {
        // The searches run before the misfit is known, and a smooth surface serves them better in any case.
        var provisional = 2 + (course.Cells / 2000.0 / course.Samples.Count);
        Search[] SearchAll(Story[] stories, int first, Workshop part) => part.Map(stories.Length, index =>
            {
                var posterior = course.PosteriorOf(stories[index]);
                var draws = posterior
                    .Sample(Length, provisional, Rng.ForPiece(seed, first + index), _ =>
                        part.Progress((double)index / stories.Length)
                    )
                    .Of(0);
                return new Search(stories[index], posterior, draws, provisional);
            });
        IEnumerable<Story> StoriesOf(GeneModel model) =>
            Story.Candidates(given, model.Switches).Prepend([]).Select(changes => new Story(model.Name, changes));

        // The first rival tries every change. The others differ only in their cells, so they try just its best, and none.
        var rivals = Rival.AllOf(course.Gene);
        var searches = SearchAll(
            [.. rivals.Take(1).Prepend(course.Gene).SelectMany(StoriesOf)],
            0,
            workshop.Part(0, 0.7)
        );
        var favoured = searches
            .Where(own => own.Story.Model == rivals.ElementAtOrDefault(0)?.Name && own.Story.Changes.Count > 0)
            .OrderByDescending(own => own.Score(provisional))
            .Take(1);
        Story[] later =
        [
            .. from rival in rivals.Skip(1)
            from changes in favoured.Select(own => own.Story.Changes).Prepend([])
            select new Story(rival.Name, changes),
        ];
        searches = [.. searches, .. SearchAll(later, searches.Length, workshop.Part(0.7, 0.9))];

        var misfit = searches.MaxBy(own => own.Score(provisional))!.Misfit();
        return new(workshop.Map(searches.Length, index => searches[index].Judged(misfit)));
    }

    /// <summary>Each model at its best change.</summary>
    public Comparison Comparison() => new([.. Fits.GroupBy(own => own.Story.Model).Select(same => Simplest(same).Fit)]);

    /// <summary>What is reported: the gene's where switching is needed, and else that of the best gene that is always on.</summary>
    public StoryFit Chosen() => Simplest(Eligible());

    /// <summary>Other changes that fit about as well, in any model.</summary>
    public IReadOnlyList<IReadOnlyList<Change>> Alternatives() =>
        Chosen() is { Story.Changes: [_, ..] changes } chosen
            ?
            [
                .. Eligible()
                    .Where(own =>
                        own.Story.Changes.Count > 0
                        && !own.Story.Changes.SequenceEqual(changes)
                        && own.Fit.Deviance - chosen.Fit.Deviance < MarginBetweenChanges * chosen.Fit.Dispersion
                    )
                    .OrderBy(own => own.Fit.Deviance)
                    .Select(own => own.Story.Changes)
                    .DistinctBy(own => string.Join(' ', own)),
            ]
            : [];

    private static StoryFit Simplest(IEnumerable<StoryFit> fits) =>
        fits.MinBy(own =>
            (own.Fit.Deviance / own.Fit.Dispersion) + (own.Story.Changes.Count > 0 ? MarginOverNone : 0)
        )!;

    private IEnumerable<StoryFit> Eligible()
    {
        var comparison = Comparison();
        var ofGene = comparison.Switching() == SwitchingVerdict.Needed || comparison.Models.Count == 1;
        return ofGene || comparison.Models[0].Quantities.ContainsKey(DerivedQuantity.ActiveFraction)
            ? Fits.Where(own => own.Story.Model == Fits[0].Story.Model == ofGene)
            : Fits;
    }

    private sealed record Search(Story Story, CoursePosterior Posterior, double[][] Draws, double Provisional)
    {
        private readonly CourseLikelihood _likelihood = Posterior.Likelihood();

        private double[] Best => field ??= Draws.MaxBy(draw => _likelihood.LogLikelihood(draw, Provisional))!;

        private int Freedom =>
            Math.Max(Posterior.Samples.Sum(sample => sample.Cells.Counts.Length - 2) - Draws[0].Length, 1);

        public double Score(double widening) => _likelihood.LogLikelihood(Best, widening);

        public double Misfit() => Math.Max(_likelihood.Fits(Polished(1), 1).Sum(own => own.Deviance) / Freedom, 1);

        public StoryFit Judged(double misfit)
        {
            var (best, model, samples) = (Polished(misfit), Posterior.Model, Posterior.Samples);
            var ks = _likelihood
                .Fits(best, misfit)
                .Zip(samples, (fit, sample) => Distance.AtEdges(sample.Cells.Counts, fit.Masses))
                .Median();
            var chance = Distance.Of(
                ks,
                (int)samples.Select(sample => (double)sample.Cells.SortedCells.Length).Median(),
                int.MaxValue
            );
            var quantities = ModelFit.QuantitiesOf(model.Steady, Draws);
            var steps = Array.ConvertAll(Draws, model.StepValues);
            model
                .StepQuantities.Index()
                .ToList()
                .ForEach(own => quantities[own.Item.Name] = Interval.Of(steps.Select(draw => draw[own.Index])));
            var deviance = -2 * misfit * _likelihood.LogLikelihood(best, misfit);
            return new(
                Story,
                new(
                    Story.Model,
                    deviance,
                    Freedom,
                    chance with
                    {
                        Allowed = Math.Max(chance.Allowed, LargestKs),
                    },
                    new(misfit, 0, 0),
                    quantities
                )
                {
                    Dispersion = misfit,
                },
                best
            );
        }

        private double[] Polished(double widening) =>
            Polishing.Peak(
                parameters => _likelihood.LogLikelihood(parameters, widening),
                Best,
                Draws,
                Posterior.Prior.Support(),
                steps: 700
            );
    }
}
