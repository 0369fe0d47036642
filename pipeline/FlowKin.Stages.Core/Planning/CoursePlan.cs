using FlowKin.Engine;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Courses;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>A fitted time course.</summary>
internal sealed record CourseFit(
    CourseSettings Settings,
    IReadOnlyList<CourseTube> Tubes,
    StoredStories Stories,
    StoredCourseEstimates Estimates
);

/// <param name="Division">Null where scatter is not looked at.</param>
internal sealed record CourseTube(Named<StoredSample> Cleaned, StoredCells Raw, StoredDivision? Division);

/// <summary>The tasks that fit time courses. Their flows depend on no data, so all the courses of a run share them.</summary>
internal sealed class CoursePlan(TaskGraph graph)
{
    private readonly Dictionary<string, StoredFlows> _flows = [];

    /// <param name="name">Of the fit.</param>
    /// <param name="tubes">One course's, in order of time.</param>
    /// <param name="size">Null where the data decide.</param>
    public CourseFit Add(
        string name,
        RunParameters parameters,
        IReadOnlyList<Tube> tubes,
        Sizing? size,
        Amounts amounts
    )
    {
        var (condition, simulator) = (tubes[0].Sample.Condition, tubes[0].Settings.Simulator);
        var (given, gene) = (parameters.Experiment.Conditions[condition].GivenChanges(), simulator.Model());
        var flows =
            from model in Rival
                .AllOf(gene)
                .Take(1)
                .Prepend(gene)
                .Select(CourseModel.PlainGene)
                .DistinctBy(model => model.Name)
            from changes in Story
                .Candidates(given, model.Switches)
                .Append(CourseModel.LearnedFor([]))
                .DistinctBy(own => string.Join(' ', own))
            select new CourseFlow(
                model.Switches,
                changes,
                FlowOf(name, parameters.Training, model, changes, size, simulator.Size)
            );
        var settings = new CourseSettings(
            condition,
            [.. tubes.Select(tube => new TimedCells(tube.Sample.Hour!.Value, tube.Settings with { Control = null }))],
            given,
            [.. flows]
        );

        var stories = graph.Make($"{name}/{condition}", new CompareStories(settings));
        StoredCourseChain[] Chains(string kind, int count, bool vaguerPrior) =>
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(number =>
                        graph.Make(
                            Invariant($"{name}/{condition}/{kind}-{number}"),
                            new RunCourseChain(parameters.Mcmc.OfOneChain(), settings, stories, vaguerPrior)
                        )
                    ),
            ];
        var estimates = new EstimateCourse(
            settings,
            stories,
            parameters.Prior.For(Genes.Default),
            amounts,
            Chains("chain", parameters.Mcmc.Chains, false),
            Chains("vague-prior", 2, true)
        );
        return new(
            settings,
            [.. tubes.Select(tube => new CourseTube(tube.Named(), tube.Cleaned.Cells, tube.Division))],
            stories,
            graph.Make($"{name}/{condition}", estimates)
        );
    }

    private StoredFlows FlowOf(
        string fit,
        TrainingParameters training,
        GeneModel gene,
        IReadOnlyList<Change> changes,
        Sizing? size,
        StoredSizing? measured
    )
    {
        // The clock matters only to set a half-life against the cycle.
        var culture = gene.Culture with
        {
            Clock = gene.Culture.Loss > 0 ? gene.Culture.Clock : Clock.PerCycle,
            Differences = Differences.None with { Size = size ?? Sizing.Cycle },
        };
        var name = Invariant(
                $"courses/{size?.ToString() ?? fit}/{gene.Name}/{string.Join(" and ", changes)}{(culture.Loss > 0 ? Invariant($"/{culture.Clock.Period}") : "")}"
            )
            .ToLowerInvariant();
        return _flows.TryGetValue(name, out var flow)
            ? flow
            : _flows[name] = graph.Make(
                name,
                new TrainCourseFlow(
                    training,
                    new(gene.Name, culture) { Size = size is null ? measured : null },
                    changes
                )
            );
    }
}
