using System.CommandLine;
using FlowKin.Engine;
using FlowKin.Stages;
using static System.FormattableString;

namespace FlowKin.Cli.Commands;

internal sealed class GraphCommand()
    : PipelineCommand("graph", "Print the tasks as a Mermaid flowchart, each with its state.", options =>
        options.ForPlanning
    )
{
    public override IReadOnlyList<string> Examples { get; } = ["flowkin graph params.yaml > tasks.mmd"];

    public override void Execute(ParseResult given, Terminal terminal)
    {
        var request = Shared.ReadPlan(given, given.GetRequiredValue(Parameters));
        var pipeline = Pipeline.Load(request.ParameterFile, request.Overrides);
        var previews = Scheduler.Preview(pipeline.Graph, new RunOptions(request.OutFolder, Jobs: 1));
        Dictionary<TaskNode, string> ids = [];
        foreach (var (index, preview) in previews.Index())
        {
            ids.Add(preview.Task, Invariant($"t{index}"));
        }

        terminal.WriteLine("flowchart LR");
        foreach (var preview in previews)
        {
            var task = preview.Task;
            var (stateText, styleClass) = Appearance(preview.State);
            terminal.WriteLine($"  {ids[task]}[\"{Escaped(task.ToString())}<br>{stateText}\"]:::{styleClass}");
            if (task.Dependencies.Count > 0)
            {
                var inputs = string.Join(" & ", task.Dependencies.Select(input => ids[input]));
                terminal.WriteLine($"  {inputs} --> {ids[task]}");
            }
        }

        terminal.WriteLine(
            "  classDef cached fill:#cce3f0,color:#000\n"
                + "  classDef will fill:#f2cfb3,color:#000\n"
                + "  classDef may fill:#faeccc,color:#000"
        );
    }

    private static (string Text, string StyleClass) Appearance(PreviewState state) =>
        state switch
        {
            PreviewState.Cached => ("cached", "cached"),
            PreviewState.WillRun => ("will run", "will"),
            _ => ("may run", "may"),
        };

    /// <summary>Mermaid reads #60; as the character of that number.</summary>
    private static string Escaped(string name) => string.Concat(name.EnumerateRunes().Select(Escaped));

    private static string Escaped(System.Text.Rune rune)
    {
        var isPlain = System.Text.Rune.IsLetterOrDigit(rune) || rune.Value is ' ' or '/' or '.' or '-' or '_';
        return isPlain ? rune.ToString() : Invariant($"#{rune.Value};");
    }
}
