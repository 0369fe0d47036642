using FlowKin.Engine;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>
/// The tasks that train the flows of time courses. They depend on no data, so all the courses of a run share them.
/// </summary>
internal sealed class FlowsInTimePlan(TaskGraph graph)
{
    private readonly Dictionary<string, StoredFlows> _flows = [];

    /// <summary>Those that one course's candidates need.</summary>
    /// <param name="fit">The name of the fit.</param>
    /// <param name="given">Null to try each rate.</param>
    /// <param name="size">Null where the data decide.</param>
    public IReadOnlyList<FlowOfChange> Add(
        string fit,
        TrainingParameters training,
        SimulatorSettings simulator,
        IReadOnlyList<Change>? given,
        Sizing? size
    )
    {
        var gene = simulator.Model();
        var geneAndRival = Rival.AllOf(gene).Take(1).Prepend(gene);
        var flows = new List<FlowOfChange>();
        foreach (var model in geneAndRival.Select(CourseModel.PlainGene).DistinctBy(model => model.Name))
        {
            var culture = CultureOf(model, size);
            var settings = new SimulatorSettings(model.Name, culture) { Size = size is null ? simulator.Size : null };
            var changesToLearn = Candidate.ChangesToTry(given, model.Switches).Append(CourseModel.LearnedFor([]));
            foreach (var changes in changesToLearn.DistinctBy(changes => string.Join(' ', changes)))
            {
                var clock = culture.Loss > 0 ? Invariant($"/{culture.Clock.Period}") : "";
                var name = $"courses/{size?.ToString() ?? fit}/{model.Name}/{string.Join(" and ", changes)}{clock}";
                flows.Add(
                    new FlowOfChange(
                        model.Switches,
                        changes,
                        Once(name.ToLowerInvariant(), new(training, settings, changes))
                    )
                );
            }
        }

        return flows;
    }

    /// <summary>The clock matters only to set a half-life against the cycle.</summary>
    private static Culture CultureOf(GeneModel model, Sizing? size) =>
        model.Culture with
        {
            Clock = model.Culture.Loss > 0 ? model.Culture.Clock : Clock.PerCycle,
            Differences = Differences.None with { Size = size ?? Sizing.Cycle },
        };

    private StoredFlows Once(string name, TrainCourseFlow work)
    {
        if (!_flows.TryGetValue(name, out var flow))
        {
            flow = graph.Make(name, work);
            _flows[name] = flow;
        }

        return flow;
    }
}
