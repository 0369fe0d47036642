using Spectre.Console;
using Spectre.Console.Rendering;

namespace FlowKin.Cli.Progress;

/// <summary>Spectre's own description column would read brackets in a user's names as markup.</summary>
internal sealed class PlainTextColumn(Func<ProgressTask, string> textOf) : ProgressColumn
{
    public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
        new Text(Terminal.Printable(textOf(task))).Overflow(Overflow.Ellipsis);
}
