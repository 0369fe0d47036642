using static System.FormattableString;

namespace FlowKin.Cli;

/// <summary>Amounts as they read in a sentence.</summary>
internal static class Wording
{
    public static string Count(int count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds < 59.95
            ? Invariant($"{time.TotalSeconds:F1} s")
            : Invariant($"{(int)(time.TotalSeconds + 0.5) / 60} min {(int)(time.TotalSeconds + 0.5) % 60} s");
}
