using FlowKin.Engine;

namespace FlowKin.Cli.Tests;

/// <summary>A task that does nothing but end in a chosen way.</summary>
internal sealed record Step(string Kind, string Ending = "well") : Work
{
    public override string Stage => Kind;

    public override void Run(TaskContext context)
    {
        context.Report(0.5);
        File.WriteAllText(
            context.OutputPath("note.txt"),
            Ending switch
            {
                "bad input" => throw new InputException("no such channel"),
                "full disk" => throw new IOException("No space left on device"),
                "defect" => throw new InvalidOperationException("broken"),
                _ => Ending,
            }
        );
    }
}
