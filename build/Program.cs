namespace FlowKin.Automation;

/// <summary>
/// Stands apart from <see cref="Build"/>, because Nuke reads the command line as soon as that class is touched.
/// </summary>
internal static class Program
{
    private static int Main(string[] words)
    {
        try
        {
            var command = new BuildCommand(NukeIsolation.FindRoot());
            if (words.Any(word => word is "--help" or "-h"))
            {
                Console.Out.Write(Usage.Text(command));
                return 0;
            }

            var arguments = command.Read(words);
            NukeIsolation.ShowOnly(arguments.Targets);
            return Build.Run(arguments);
        }
        catch (Exception failure)
        {
            return FailureReport.Write(failure);
        }
    }
}
