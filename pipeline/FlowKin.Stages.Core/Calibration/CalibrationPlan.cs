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
    public const string Conventions = "conventions",
        Calibration = "calibrate";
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
        var (parameters, name) = (plan.Parameters, plan.Parameters.Experiment.Name);
        StoredTrials[] batches =
        [
            .. OwnDesign(graph, plan)
                .Concat(others)
                .SelectMany(design => AddStudy(graph, design, parameters.Calibration)),
        ];
        ForwardFit[] forward =
        [
            .. ForwardExperiments
                .Of(parameters)
                .Select(simulated => new ForwardFit(
                    new ExperimentPlan(
                        graph,
                        simulated,
                        new SamplePlan(graph, simulated.Experiment, folder: null),
                        $" ({simulated.Experiment.Name})"
                    )
                        .Fit
                        .Estimates,
                    simulated.Experiment.Truths()
                )),
        ];
        var task = graph.AddTyped(
            $"{name}-calibration",
            new ReportCalibration(
                batches,
                forward,
                [.. SwitchingExperiments.Add(graph, parameters)],
                [.. CourseExperiments.Add(graph, plan)],
                [.. ContrastExperiments.Add(graph, parameters)]
            )
        );
        return new ResultFolder(task.Name, task, artifact =>
            artifact.ReadJson<CalibrationSummary>("calibration").ToDigest()
        );
    }

    /// <summary>None where the experiment has only courses.</summary>
    private static CalibrationDesign[] OwnDesign(TaskGraph graph, ExperimentPlan plan)
    {
        CheckedCondition[] tubes = [.. plan.Fit.Conditions.Where(condition => condition.Course.IsTube())];
        if (tubes.Length == 0)
        {
            return [];
        }

        var name = plan.Parameters.Experiment.Name;
        var withoutCells = tubes.Select(tube => tube with { Course = tube.Course.ModelAndPrior() });
        var priors = graph.Make($"{name}/prior", new WidenPosterior([.. withoutCells]));
        var conditions = tubes.Select(tube =>
            tube.Course.First().WithPriorFrom(priors) with
            {
                Cells = null,
                Control = null,
            }
        );
        return [new CalibrationDesign(name, [.. conditions], plan.Parameters.Model.Likelihood!.Value)];
    }

    private static StoredTrials[] AddStudy(TaskGraph graph, CalibrationDesign design, CalibrationParameters settings)
    {
        StoredFlows[] flows =
            design.Likelihood == LikelihoodChoice.Exact
                ? []
                :
                [
                    .. design.Conditions.Select(condition =>
                        graph.Make(
                            $"{design.Name}/flow/{condition.Name}",
                            new TrainForStudy(settings.Training, [condition.WithoutCells()])
                        )
                    ),
                ];
        return
        [
            .. from cells in settings.Cells
            from batch in Enumerable.Range(1, settings.Datasets).Chunk(TrialsPerTask)
            select graph.Make(
                Invariant($"{design.Name}/{cells} cells/from {batch[0]}"),
                new RunTrials(design.Name, design.Conditions, flows, cells, batch[0], batch.Length, settings.Widen)
            ),
        ];
    }
}
