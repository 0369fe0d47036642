using FlowKin.Engine;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Calibration;

/// <summary>The stages that are planned only when they are asked for.</summary>
internal static class OptionalStages
{
    public const string Conventions = "conventions";
    public const string Calibration = "calibrate";
}

/// <summary>The conditions whose data sets are simulated and fitted again and again.</summary>
internal sealed record CalibrationDesign(
    string Name,
    IReadOnlyList<ConditionSettings> Conditions,
    LikelihoodChoice Likelihood
);

/// <summary>The tasks of simulation-based calibration.</summary>
internal static class CalibrationPlan
{
    private const int TrialsPerTask = 10;

    /// <param name="others">To study besides the experiment.</param>
    public static ResultFolder Add(TaskGraph graph, ExperimentPlan plan, IEnumerable<CalibrationDesign> others)
    {
        var parameters = plan.Parameters;
        var designs = DesignsOfExperiment(graph, plan).Concat(others);
        var report = new ReportCalibration(
            Batches: [.. designs.SelectMany(design => AddStudy(graph, design, parameters.Calibration))],
            Forward: [.. ForwardExperiments.Of(parameters).Select(simulated => AddForwardFit(graph, simulated))],
            Switching: [.. SwitchingExperiments.Add(graph, parameters)],
            Courses: [.. CourseExperiments.Add(graph, plan)],
            Contrasts: [.. ContrastExperiments.Add(graph, parameters)],
            Washouts: [.. WashoutExperiments.Add(graph, parameters)],
            TwoPeaks: [.. TwoPeakExperiments.Add(graph, parameters)]
        );
        var task = graph.AddTyped($"{parameters.Experiment.Name}-calibration", report);
        return new ResultFolder(task.Name, task, Describe);
    }

    private static Digest Describe(Artifact report) => report.ReadJson<CalibrationSummary>("calibration").ToDigest();

    private static ForwardFit AddForwardFit(TaskGraph graph, RunParameters simulated)
    {
        var plan = SyntheticExperiment.Plan(graph, simulated);
        return new ForwardFit(plan.Fit.Estimates, simulated.Experiment.Truths());
    }

    /// <summary>None where the experiment has only courses.</summary>
    private static CalibrationDesign[] DesignsOfExperiment(TaskGraph graph, ExperimentPlan plan)
    {
        CheckedCondition[] tubes = [.. plan.Fit.Conditions.Where(condition => condition.Course.IsTube())];
        if (tubes.Length == 0)
        {
            return [];
        }

        var name = plan.Parameters.Experiment.Name;
        var withoutCells = tubes.Select(tube => tube with { Course = tube.Course.ModelAndPrior() });
        var priors = graph.Make($"{name}/prior", new WidenPosterior([.. withoutCells]));
        var widened = tubes.Select(tube => tube.Course.First().WithPriorFrom(priors));
        var conditions = widened.Select(tube => tube with { Cells = null, Control = null });
        return [new CalibrationDesign(name, [.. conditions], plan.Parameters.LikelihoodOfTubes())];
    }

    private static StoredTrials[] AddStudy(TaskGraph graph, CalibrationDesign design, CalibrationParameters settings)
    {
        StoredFlows AddFlow(ConditionSettings condition)
        {
            var training = new TrainForStudy(settings.Training, [condition.WithoutCells()]);
            return graph.Make($"{design.Name}/flow/{condition.Name}", training);
        }

        var isExact = design.Likelihood == LikelihoodChoice.Exact;
        StoredFlows[] flows = isExact ? [] : [.. design.Conditions.Select(AddFlow)];
        List<StoredTrials> batches = [];
        foreach (var cells in settings.Cells)
        {
            foreach (var datasets in Enumerable.Range(1, settings.Datasets).Chunk(TrialsPerTask))
            {
                var first = datasets[0];
                var count = datasets.Length;
                var trials = new RunTrials(design.Name, design.Conditions, flows, cells, first, count, settings.Widen);
                batches.Add(graph.Make(Invariant($"{design.Name}/{cells} cells/from {first}"), trials));
            }
        }

        return [.. batches];
    }
}
