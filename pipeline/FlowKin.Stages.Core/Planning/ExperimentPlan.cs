using FlowKin.Engine;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Estimates;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Planning;

/// <summary>
/// The tasks that fit one experiment:
/// files ─ gate ─ size ─ compare ─ mcmc ─ check, for each condition by itself; and then one task that combines them.
/// </summary>
internal sealed class ExperimentPlan
{
    private readonly string _name;
    private readonly FitPlan _fits;

    /// <param name="parameters">With the model settled.</param>
    /// <param name="suffix">Tells apart the tasks of several fits to the same files.</param>
    /// <param name="flowsInTime">Another fit's, to share them.</param>
    public ExperimentPlan(
        TaskGraph graph,
        RunParameters parameters,
        SamplePlan files,
        string suffix = "",
        FlowsInTimePlan? flowsInTime = null
    )
    {
        var experiment = parameters.Experiment;
        Parameters = parameters;
        _name = experiment.Name + suffix;
        _fits = new FitPlan(graph, _name, parameters);
        FlowsInTime = flowsInTime ?? new FlowsInTimePlan(graph);
        Cells = new CellsPlan(graph, parameters, files, suffix);
        Units = new Units(
            PerHour: experiment.Conditions.Values.First().IsTimed(),
            Calibrated: experiment.Beads is not null || experiment.Xi is not null
        );

        Tube[] steady = [.. Cells.Tubes.Where(tube => tube.Sample.Hour is null)];
        SteadyFlows = new SteadyFlowsPlan(graph, _name, parameters, [.. steady.Select(tube => tube.Settings)]);
        ComparedCondition[] conditions = [.. CompareTubes(steady), .. CompareCourses()];
        JointTubes = FitPlan.TubesOf(conditions);
        Fit = _fits.Add(conditions, AddJointChains(), new Amounts(Units, experiment.XiError, Cells.Beads));

        Design = [.. NamedSample.InOrder(experiment.Conditions.Keys).Select(DesignOf)];
        if (experiment.Baseline is not null || ConditionDesign.SeriesOf(Design).Length > 0)
        {
            var comparing = new CompareConditions(
                Design,
                experiment.Baseline,
                experiment.DoseUnit ?? "",
                Fit.Estimates
            );
            Comparison = graph.Make($"{_name}, compared", comparing);
        }
    }

    public RunParameters Parameters { get; }

    public CellsPlan Cells { get; }

    public SteadyFlowsPlan SteadyFlows { get; }

    public FlowsInTimePlan FlowsInTime { get; }

    /// <summary>The steady conditions, as a joint chain would take them.</summary>
    public JointTubes JointTubes { get; }

    public Fit Fit { get; }

    public Units Units { get; }

    public IReadOnlyList<ConditionDesign> Design { get; }

    /// <summary>Null without a baseline or doses.</summary>
    public StoredComparison? Comparison { get; }

    private bool UsesFlows => Parameters.LikelihoodOfTubes() == LikelihoodChoice.Flow;

    /// <summary>One condition's, in order of time.</summary>
    public IReadOnlyList<Tube> TubesOf(string condition) =>
        [.. Cells.Tubes.Where(tube => tube.Sample.Condition == condition)];

    /// <summary>
    /// A gene that has an exact law meets its rivals by that law, as they do. Beside a joint chain, which has flows of
    /// its own, it needs none by itself either.
    /// </summary>
    private IEnumerable<ComparedCondition> CompareTubes(Tube[] steady)
    {
        var hasLaw = Parameters.Model.HasLaw(Parameters.Experiment);
        var needsOwnFlows = UsesFlows && !(hasLaw && Parameters.UsesJointChain());
        var flows = needsOwnFlows ? SteadyFlows.AddRefinementsApart() : null;
        foreach (var (place, tube) in steady.Index())
        {
            var course = CourseSettings.Of(SteadyFlows.Tubes[place]) with
            {
                SteadyFlow = flows?[place],
                Choices = UsesFlows ? new() : Parameters.Choices(ofTube: true),
            };
            var verdict = _fits.AddComparison(hasLaw ? course with { SteadyFlow = null } : course);
            yield return new ComparedCondition(course, verdict, tube.Replicates);
        }
    }

    private IEnumerable<ComparedCondition> CompareCourses()
    {
        foreach (
            var tubes in Cells.Tubes.Where(tube => tube.Sample.Hour is not null).GroupBy(tube => tube.Sample.Condition)
        )
        {
            SampleSettings[] samples =
            [
                .. tubes.Select(tube => new SampleSettings(
                    tube.Sample.Hour!.Value,
                    tube.Settings,
                    tube.Sample.Washout
                )),
            ];
            var changes = Parameters.Experiment.Conditions[tubes.Key].GivenChanges();
            var course = new CourseSettings(tubes.Key, samples)
            {
                Changes = changes,
                Choices = Parameters.Choices(ofTube: false),
                IsLearned = !Parameters.Model.CoursesAreExact(),
                FlowsInTime = Parameters.Model.CoursesAreExact()
                    ? []
                    : FlowsInTime.Add(_name, Parameters.Training, samples[0].Tube.Simulator, changes, Cells.Size.Known),
            };
            yield return new ComparedCondition(course, _fits.AddComparison(course));
        }
    }

    private JointChains? AddJointChains()
    {
        if (!Parameters.UsesJointChain() || JointTubes.Tubes.Count == 0)
        {
            return null;
        }

        StoredLikelihoods likelihoods = UsesFlows
            ? _fits.AddJointRefinement(JointTubes, SteadyFlows.FirstFlows(), coversVaguerPrior: true)
            : _fits.AddLaws(JointTubes);
        return _fits.AddJointChains(JointTubes, likelihoods, Parameters.Mcmc.Chains, testsPrior: true);
    }

    private ConditionDesign DesignOf(string name)
    {
        var condition = Parameters.Experiment.Conditions[name];
        var replicates = condition.IsCourse() ? 1 : condition.Parts(Parameters.Experiment.Replicates).Count;
        return new ConditionDesign(name, replicates, condition.Dose, condition.Series, condition.IsCourse());
    }
}
