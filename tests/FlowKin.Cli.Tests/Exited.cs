using System.Diagnostics;

namespace FlowKin.Tests;

/// <summary>What a command left behind.</summary>
internal sealed record Exited(int Status, string Output, string Error)
{
    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>Starts one of the programs beside the tests as a process of its own.</summary>
    public static Process Start(
        string assembly,
        IEnumerable<string> words,
        params (string Name, string Value)[] variables
    )
    {
        var start = new ProcessStartInfo(
            Dotnet,
            words.Prepend(Path.Combine(AppContext.BaseDirectory, assembly + ".dll"))
        )
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("FLOWKIN_DEBUG");
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public static async Task SignalAsync(Process process, string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        await kill.WaitForExitAsync();
    }

    public static async Task<Exited> RunAsync(string assembly, params string[] words)
    {
        using var process = Start(assembly, words);
        return await OfAsync(process);
    }

    public static async Task<Exited> OfAsync(Process process)
    {
        var streams = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        await process.WaitForExitAsync();
        return new Exited(process.ExitCode, streams[0], streams[1]);
    }

    /// <summary>A fault is one line on standard error, with nothing on standard output.</summary>
    public void AssertRefused(int status, string cause)
    {
        var line = Assert.Single(Error.TrimEnd().Split('\n'));
        Assert.StartsWith("error: ", line, StringComparison.Ordinal);
        Assert.Contains(cause, line, StringComparison.Ordinal);
        Assert.Equal((status, ""), (Status, Output));
    }
}
