using System.Diagnostics;
using System.Formats.Tar;

namespace FlowKin.Benchmarks;

/// <summary>The release that whole runs are measured against. It is compiled from this repository's history, once.</summary>
internal sealed class Release(string repository, string output)
{
    public const string Commit = "38aaeb7";

    private readonly string _folder = Path.Combine(output, $"release-{Commit}");

    /// <summary>Of its flowkin, without the extension.</summary>
    public string Assembly()
    {
        var assembly = Path.Combine(_folder, "pipeline", "FlowKin.Cli", "bin", "Release", "net10.0", "FlowKin.Cli");
        if (!File.Exists(assembly + ".dll"))
        {
            var archive = Path.Combine(Directory.CreateDirectory(_folder).FullName, "source.tar");
            Run("git", "-C", repository, "archive", "--output", archive, Commit);
            TarFile.ExtractToDirectory(archive, _folder, overwriteFiles: true);
            Run(
                Measured.Host,
                "build",
                Path.Combine(_folder, "pipeline", "FlowKin.Cli"),
                "--configuration",
                "Release",
                "--verbosity",
                "quiet",
                "--disable-build-servers"
            );
        }

        return assembly;
    }

    private static void Run(string program, params string[] words)
    {
        using var process = Process.Start(new ProcessStartInfo(program, words) { UseShellExecute = false })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"{program} failed. The benchmarks need a clone whose history has {Commit}."
            );
        }
    }
}
