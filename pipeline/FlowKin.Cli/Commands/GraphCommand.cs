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
        var previews = Scheduler.Preview(
            Pipeline.Load(request.ParameterFile, request.Overrides).Graph,
            new RunOptions(request.OutFolder, Jobs: 1)
        );
        var ids = previews.Index().ToDictionary(own => own.Item.Task, own => Invariant($"t{own.Index}"));
        terminal.WriteLine("flowchart LR");
        foreach (var (task, state, _, _) in previews)
        {
            var (words, style) = state switch
            {
                PreviewState.Cached => ("cached", "cached"),
                PreviewState.WillRun => ("will run", "will"),
                _ => ("may run", "may"),
            };
            terminal.WriteLine($"  {ids[task]}[\"{AsText(task.ToString())}<br>{words}\"]:::{style}");
            if (task.Dependencies.Count > 0)
            {
                terminal.WriteLine(
                    $"  {string.Join(" & ", task.Dependencies.Select(input => ids[input]))} --> {ids[task]}"
                );
            }
        }

        terminal.WriteLine(
            "  classDef cached fill:#cce3f0,color:#000\n  classDef will fill:#f2cfb3,color:#000\n  classDef may fill:#faeccc,color:#000"
        );
    }

    /// <summary>Mermaid reads #60; as the character of that number.</summary>
    private static string AsText(string name) =>
        string.Concat(
            name.EnumerateRunes()
                .Select(rune =>
                    System.Text.Rune.IsLetterOrDigit(rune) || rune.Value is ' ' or '/' or '.' or '-' or '_'
                        ? rune.ToString()
                        : Invariant($"#{rune.Value};")
                )
        );
}
