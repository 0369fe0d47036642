using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Benchmarks;

/// <summary>
/// A whole process. Its peak memory is read every few milliseconds, so a last-moment peak could be missed.
/// </summary>
internal sealed record Measured(double Seconds, double Megabytes)
{
    public static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static Measured Run(string assembly, params string[] words)
    {
        var start = new ProcessStartInfo(Host, [Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. words])
        {
            UseShellExecute = false,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(clock.Elapsed.TotalSeconds < 10 ? 5 : 200))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException(output.Result + error.Result);
    }

    /// <summary>Of the times and of the peaks, each by itself.</summary>
    public static Measured MedianOf(IReadOnlyList<Measured> runs) =>
        new(runs.Select(run => run.Seconds).Median(), runs.Select(run => run.Megabytes).Median());

    public override string ToString() => $"{Seconds:F2} s, {Megabytes:F0} MB";

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
