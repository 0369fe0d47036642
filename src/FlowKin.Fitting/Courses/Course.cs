using FlowKin.Flows;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Courses;

/// <summary>A gene or one of its rivals, and what changes in it.</summary>
internal sealed record Story(string Model, IReadOnlyList<Change> Changes)
{
    /// <summary>With no list given, each rate alone. A gene that cannot switch changes its production in place of its switching.</summary>
    public static IReadOnlyList<IReadOnlyList<Change>> Candidates(IReadOnlyList<Change>? given, bool switches) =>
        given is null
            ?
            [
                .. Enum.GetValues<Change>()
                    .Where(change => switches || change >= Change.Production)
                    .Select(change => new[] { change }),
            ]
        : given.Count == 0 ? []
        :
        [
            [
                .. given
                    .Select(change => switches || change == Change.Loss ? change : Change.Production)
                    .Distinct()
                    .Order(),
            ],
        ];
}

/// <summary>A time course's samples, with all that it takes to fit a story to them.</summary>
/// <param name="Samples">In order of time. Each holds the chosen gene and its prior.</param>
/// <param name="FlowOf">For a gene that switches or not, and what changes.</param>
internal sealed record Course(IReadOnlyList<CourseSample> Samples, Func<bool, IReadOnlyList<Change>, Flow> FlowOf)
{
    public GeneModel Gene => (GeneModel)Samples[0].Cells.Simulator.Model;

    public int Cells => Samples.Sum(sample => sample.Cells.SortedCells.Length);

    public CoursePosterior PosteriorOf(Story story)
    {
        var steady =
            story.Model == Gene.Name
                ? Samples[0].Cells
                : Samples[0].Cells.With(Rival.AllOf(Gene).Single(rival => rival.Name == story.Model));
        var model = new CourseModel((GeneModel)steady.Simulator.Model, story.Changes, Samples[^1].Hour);
        return new(model, FlowOf(model.Steady.Switches, CourseModel.LearnedFor(story.Changes)), Samples, steady.Prior);
    }
}
