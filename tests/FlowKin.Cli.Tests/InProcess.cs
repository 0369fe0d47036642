using FlowKin.Cli.Commands;

namespace FlowKin.Cli.Tests;

internal static class InProcess
{
    /// <summary>Splits the line at spaces. Paths, which may hold one, come after it.</summary>
    public static Exited Flowkin(string line, params string[] more) =>
        Capture(terminal =>
            new CommandLine(terminal).Run([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more])
        );

    public static Exited Capture(Func<Terminal, int> command)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var status = command(new Terminal(output, error));
        return new Exited(status, output.ToString(), error.ToString());
    }
}
