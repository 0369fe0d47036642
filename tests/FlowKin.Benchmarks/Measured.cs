using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Benchmarks;

/// <summary>
/// A whole process. Its peak memory is read every few milliseconds, so a last-moment peak could be missed.
/// </summary>
internal sealed record Measured(double Seconds, double Megabytes)
{
    public static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>As last read, and without those of its children.</summary>
    public double ProcessorSeconds { get; init; }

    public static Measured Run(string assembly, params string[] words) =>
        Run(new ProcessStartInfo(Host, [Path.Combine(AppContext.BaseDirectory, assembly + ".dll"), .. words]));

    public static Measured Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        long peak = 0;
        var processorTime = TimeSpan.Zero;
        while (!process.WaitForExit(clock.Elapsed.TotalSeconds < 10 ? 5 : 200))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
                processorTime = process.TotalProcessorTime;
            }
            catch (Exception failure)
                when (failure is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended.
            }
        }

        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, peak / 1e6) { ProcessorSeconds = processorTime.TotalSeconds }
            : throw new InvalidOperationException(output.Result + error.Result);
    }

    /// <summary>Of the times and of the peaks, each by itself.</summary>
    public static Measured MedianOf(IReadOnlyList<Measured> runs) =>
        new(runs.Select(run => run.Seconds).Median(), runs.Select(run => run.Megabytes).Median());

    public override string ToString() => $"{Seconds:F2} s, {Megabytes:F0} MB";
}
