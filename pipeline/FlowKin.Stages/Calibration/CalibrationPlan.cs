using FlowKin.Engine;
using FlowKin.Stages.Paper;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using static System.FormattableString;

namespace FlowKin.Stages.Calibration;

/// <summary>The tasks of simulation-based calibration: for the experiment, and with a paper section also for Model 3.</summary>
internal static class CalibrationPlan
{
    private const int TrialsPerTask = 10;

    public static ResultFolder Add(TaskGraph graph, ExperimentPlan plan)
    {
        var (parameters, name) = (plan.Parameters, plan.Parameters.Experiment.Name);
        var priors = graph.Add(
            $"{name}/prior",
            new WidenPosterior([.. plan.Conditions.Select(condition => condition.Settings)]),
            ConditionPlan.All(plan.Conditions, condition => condition.ForPrior).WithEach("chain", plan.Posterior.Chains));
        List<(string Name, ConditionPlan[] Conditions)> studies =
            [(name, [.. plan.Conditions.Select(condition => condition with { Settings = condition.Settings with { Prior = null }, PriorSource = priors })])];
        if (parameters.Paper is { } paper)
        {
            studies.Add(($"{PaperPlan.Name}/model3", [new(Study.AllOf(paper)[2].Condition(), [], Cells: null)]));
        }

        List<TaskNode> batches = [.. studies.SelectMany(study => AddStudy(graph, study.Name, study.Conditions, parameters.Calibration))];
        var forward = ForwardExperiments.Of(parameters).Select(own => (own.Experiment, Plan: new ExperimentPlan(graph, own, new SamplePlan(graph, own.Experiment, folder: null), $" ({own.Experiment.Name})"))).ToArray();
        var task = graph.Add(
            $"{name}-calibration",
            new ReportCalibration([.. forward.Select(own => ResultPlan.Truths(own.Experiment))]),
            new Inputs().WithEach("batch", batches).WithEach("forward", forward.Select(own => own.Plan.Posterior.Estimates)));
        return new ResultFolder(task.Name, task, artifact => artifact.ReadJson<CalibrationSummary>("calibration").ToDigest());
    }

    private static TaskNode[] AddStudy(TaskGraph graph, string name, ConditionPlan[] conditions, CalibrationParameters settings)
    {
        var flows = conditions.Select(condition => graph.Add($"{name}/flow/{condition.Name}", new TrainForStudy(new(settings.Training, [condition.Settings with { StrayLimit = 0 }])), condition.ForSimulating));
        var inputs = ConditionPlan.All(conditions, condition => condition.ForSimulating).WithEach("flow", [.. flows]);
        return
        [
            .. from cells in settings.Cells
               from batch in Enumerable.Range(1, settings.Datasets).Chunk(TrialsPerTask)
               select graph.Add(Invariant($"{name}/{cells} cells/from {batch[0]}"), new RunTrials(name, [.. conditions.Select(own => own.Settings)], cells, batch[0], batch.Length, settings.Widen), inputs),
        ];
    }
}
