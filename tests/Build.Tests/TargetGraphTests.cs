using System.Reflection;
using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages;
using ITargetDefinition = Nuke.Common.ITargetDefinition;
using Target = Nuke.Common.Target;

namespace FlowKin.Automation.Tests;

public class TargetGraphTests
{
    private static readonly string[] StageTargets =
    [
        .. Usage.Targets.Keys.Except([.. Usage.Chores, nameof(Build.Status)]),
    ];

    private static readonly string[] Course =
    [
        "paper=null",
        "experiment.conditions.low_stress={dilution_rate: 0.2, "
            + "samples: [{time: 0, files: a.fcs}, {time: 1, files: b.fcs}]}",
    ];

    /// <summary>
    /// The paper's settings, those under which size is measured, a time course, and each kind of chain.
    /// </summary>
    private static readonly string[][] Settings =
    [
        [],
        ["model={size: auto, sampling: population}", "calibration={switching_experiments: 1, course_experiments: 1}"],
        Course,
        ["paper=null", "abc.role=training", "model={size: auto, sampling: population, likelihood: flow, beta: auto}"],
        [
            "paper=null",
            "abc.role=training",
            "model={size: auto, sampling: population, likelihood: exact, beta: shared}",
        ],
        ["model.likelihood=exact"],
    ];

    private static readonly TaskNode[] Everything = [.. Tasks([.. StageTargets.Select(StageRunner.StageOf)])];

    [Fact]
    public void Every_stage_has_a_target_and_every_target_a_stage()
    {
        var stages = Everything.Select(task => task.Stage).Distinct();

        Assert.Equal(stages.Order(), StageTargets.Select(StageRunner.StageOf).Order());
    }

    [Fact]
    public void Nukes_edges_are_those_of_the_real_tasks()
    {
        var real = Everything
            .SelectMany(task =>
                task.Dependencies.Where(input => input.Stage != task.Stage)
                    .Select(input => $"{task.Stage} needs {input.Stage}")
            )
            .ToHashSet();
        var declared = StageTargets
            .SelectMany(target =>
                DependenciesOf(target)
                    .Select(input => $"{StageRunner.StageOf(target)} needs {StageRunner.StageOf(input)}")
            )
            .ToHashSet();

        var (missing, needless) = (real.Except(declared).ToList(), declared.Except(real).ToList());
        Assert.True(
            real.SetEquals(declared),
            $"Add to Build.Stages.cs: [{string.Join("; ", missing)}]. Remove: [{string.Join("; ", needless)}]."
        );
    }

    [Fact]
    public void The_default_target_leads_to_every_default_stage()
    {
        static IEnumerable<string> Reach(string target) =>
            DependenciesOf(target).SelectMany(Reach).Append(target).Distinct();

        var stages = Tasks(stages: null).Select(task => task.Stage).Distinct();
        Assert.Equal(stages.Order(), Reach(nameof(Build.Report)).Select(StageRunner.StageOf).Order());
    }

    private static IEnumerable<TaskNode> Tasks(string[]? stages) =>
        Settings
            .SelectMany(overrides => Pipeline.Load(Checkout.PathOf("params.yaml"), overrides, stages).Graph.Tasks)
            .Concat(TasksOfOwnFiles());

    /// <summary>Only a lab's own tubes are compared with each other. These two are synthetic.</summary>
    private static IReadOnlyList<TaskNode> TasksOfOwnFiles()
    {
        using var folder = new ScratchFolder();
        double[] values = [.. Enumerable.Range(1000, 1000).Select(value => (double)value)];
        FcsWriter.Write(folder.PathOf("a.fcs"), [new("FL1-A", values), new("FSC-A", values)]);
        File.Copy(folder.PathOf("a.fcs"), folder.PathOf("b.fcs"));
        var parameters = folder.Write(
            "params.yaml",
            "experiment: {name: own, channels: {fluorescence: FL1-A, size: FSC-A}, control: {files: [a.fcs]}, conditions: {b: {files: [b.fcs]}}}"
        );
        return Pipeline.Load(parameters, []).Graph.Tasks;
    }

    private static IEnumerable<string> DependenciesOf(string name)
    {
        var build = new Build();
        Target TargetOf(string target) => (Target)typeof(Build).GetProperty(target)!.GetValue(build)!;

        var definition = DispatchProxy.Create<ITargetDefinition, DependencyRecorder>();
        TargetOf(name)(definition);
        return ((DependencyRecorder)definition).Dependencies.Select(dependency =>
            Usage.Targets.Keys.Single(other => TargetOf(other) == dependency)
        );
    }
}
