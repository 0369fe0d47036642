using Spectre.Console;

namespace FlowKin.Cli;

/// <summary>Where a command writes: results to the output, and progress and faults to the error stream.</summary>
public sealed class Terminal(TextWriter output, TextWriter error)
{
    /// <summary>A table in a file or a pipe is never wrapped.</summary>
    private const int UnboundedWidth = 10_000;

    public TextWriter Error => error;

    internal TextWriter Output => output;

    private bool OutputIsScreen { get; init; }

    private bool ErrorIsScreen { get; init; }

    public static Terminal Standard() =>
        new(Console.Out, Console.Error)
        {
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
        };

    /// <summary>
    /// Names come from users' files, and a control character in one could move the cursor or recolour the screen.
    /// </summary>
    internal static string Printable(string text) =>
        string.Concat(
            text.ReplaceLineEndings("\n").Select(letter => char.IsControl(letter) && letter != '\n' ? '?' : letter)
        );

    /// <summary>Null unless the error stream is a screen that can be redrawn.</summary>
    internal IAnsiConsole? LiveScreen()
    {
        if (!ErrorIsScreen)
        {
            return null;
        }

        var screen = Open(error, isScreen: true);
        return screen.Profile.Capabilities.Ansi ? screen : null;
    }

    internal void WriteLine(string text = "") => output.WriteLine(Printable(text));

    internal void Warn(string message) => error.WriteLine($"warning: {Printable(message)}");

    /// <summary>Cells are text, never markup.</summary>
    internal void WriteTable(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Horizontal).BorderColor(Color.Grey);
        var bold = new Style(decoration: Decoration.Bold);
        foreach (var heading in headings)
        {
            table.AddColumn(new TableColumn(new Text(Printable(heading), bold)));
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        Open(output, OutputIsScreen).Write(table);
    }

    private static IAnsiConsole Open(TextWriter writer, bool isScreen)
    {
        var coloured = isScreen && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
                ColorSystem = coloured ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
                Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,

                // Otherwise a CI server's variables would turn escape codes on in a pipe.
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (!isScreen)
        {
            console.Profile.Width = UnboundedWidth;
        }

        return console;
    }
}
