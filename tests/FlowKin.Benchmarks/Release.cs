using System.Diagnostics;
using System.Formats.Tar;

namespace FlowKin.Benchmarks;

/// <summary>
/// The release that whole runs are measured against. It is compiled from this repository's history, once, unless
/// FLOWKIN_BENCHMARK_RELEASE names a folder that holds its flowkin.
/// </summary>
internal sealed class Release(string repository, string output)
{
    public const string Commit = "b288a80";

    private const string Variable = "FLOWKIN_BENCHMARK_RELEASE";
    private const string Skip = "skip";

    private readonly string? _setting = Environment.GetEnvironmentVariable(Variable);

    /// <summary>Whether it is left out of the benchmarks that have no target relative to it.</summary>
    public bool IsSkipped => _setting == Skip;

    public Flowkin Program()
    {
        var folder = string.IsNullOrEmpty(_setting) || IsSkipped ? BuiltFolder() : GivenFolder(_setting);
        return new Flowkin(Commit, folder);
    }

    private static bool HoldsProgram(string folder) => File.Exists(Path.Combine(folder, $"{Flowkin.Assembly}.dll"));

    private string GivenFolder(string given)
    {
        var folder = Path.GetFullPath(given, Path.GetFullPath(repository));
        if (!HoldsProgram(folder))
        {
            throw new InvalidOperationException(
                $"{Variable}={given}: no {Flowkin.Assembly}.dll is there; "
                    + $"name the folder of {Commit}'s built flowkin, or say {Skip}, or unset it"
            );
        }

        return folder;
    }

    private string BuiltFolder()
    {
        var source = Path.Combine(output, $"release-{Commit}");
        var project = Path.Combine(source, "pipeline", "FlowKin.Cli");
        var folder = Path.Combine(project, "bin", "Release", "net10.0");
        if (!HoldsProgram(folder))
        {
            Extract(Commit, source);
            Run(Measured.Host, ["build", project, "-c", "Release", "-v", "quiet", "--disable-build-servers"]);
        }

        return folder;
    }

    public void Extract(string commit, string folder)
    {
        Directory.CreateDirectory(folder);
        var archive = Path.Combine(folder, "source.tar");
        Run("git", ["-C", repository, "archive", "--output", archive, commit]);
        TarFile.ExtractToDirectory(archive, folder, overwriteFiles: true);
    }

    private static void Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { UseShellExecute = false };
        using var process = Process.Start(start)!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"{program} failed. The benchmarks need a clone whose history has {Commit}."
            );
        }
    }
}
