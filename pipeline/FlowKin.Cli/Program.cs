using FlowKin.Cli.Commands;

namespace FlowKin.Cli;

internal static class Program
{
    private static int Main(string[] words) => new CommandLine(Terminal.Standard()).Run(words);
}
