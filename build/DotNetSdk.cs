using System.Diagnostics;

namespace FlowKin.Automation;

/// <summary>Runs commands of the SDK that started this program, with their output on standard error.</summary>
internal sealed class DotNetSdk(string root, bool cuda)
{
    /// <summary>Sets what build.sh sets, so that what it has compiled counts as up to date.</summary>
    public void Build(params string[] words) =>
        Run([.. words, "-p:Configuration=Release", cuda ? "-p:Cuda=true" : "-p:Cuda=false", "--disable-build-servers"]);

    public void Run(params string[] words)
    {
        if (!TryRun(words))
        {
            throw BuildStoppedException.Failure($"dotnet {words[0]} failed; its messages are above");
        }
    }

    public bool TryRun(params string[] words)
    {
        Console.Error.WriteLine($"> dotnet {string.Join(' ', words)}");
        var start = new ProcessStartInfo(Environment.ProcessPath!, words)
        {
            WorkingDirectory = root,
            UseShellExecute = false,
            RedirectStandardOutput = true,
        };

        // dotnet test has no option to stop MSBuild's workers from staying on.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using var process = Process.Start(start)!;
        using var progress = Console.OpenStandardError();
        process.StandardOutput.BaseStream.CopyTo(progress);
        process.WaitForExit();
        return process.ExitCode == 0;
    }
}
