using FlowKin.Engine;
using FlowKin.Summaries;

namespace FlowKin.Stages.Tests;

internal sealed record Finished(Pipeline Pipeline, PipelineRun Outputs, RunRecord Record)
{
    /// <summary>As stage/name.</summary>
    public string[] Ran =>
        [.. Record.Tasks.Where(task => task.Status == TaskOutcome.Ran).Select(task => $"{task.Stage}/{task.Name}")];

    public string[] StagesRan =>
        [.. Record.Tasks.Where(task => task.Status == TaskOutcome.Ran).Select(task => task.Stage).Distinct()];

    public Artifact Result => Outputs.ArtifactOf(Pipeline.Results[0].Task);

    public Summary Summary => Result.ReadJson<Summary>("summary");

    public static Finished Run(string parameterFile, string outFolder, params string[] overrides) =>
        Run(Pipeline.Load(parameterFile, overrides), outFolder, stages: null);

    public static Finished Run(Pipeline pipeline, string outFolder, string[]? stages)
    {
        var run = Scheduler.Start(
            pipeline.Graph,
            new RunOptions(outFolder, Environment.ProcessorCount) { Stages = stages }
        );
        return new(pipeline, run, run.Wait());
    }

    public Artifact this[string task] =>
        Outputs.ArtifactOf(Pipeline.Graph.Tasks.Single(node => node.ToString() == task));
}
