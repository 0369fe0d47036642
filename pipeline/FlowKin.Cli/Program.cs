using System.Text;
using FlowKin.Cli.Commands;

namespace FlowKin.Cli;

internal static class Program
{
    private static int Main(string[] words)
    {
        // A Windows console's own code page has no β, ξ or dash.
        if (OperatingSystem.IsWindows())
        {
            try
            {
                Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            }
            catch (IOException)
            {
                // There is no console.
            }
        }

        return new CommandLine(Terminal.Standard()).Run(words);
    }
}
