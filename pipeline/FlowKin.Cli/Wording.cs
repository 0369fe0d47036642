using static System.FormattableString;

namespace FlowKin.Cli;

/// <summary>Amounts as they read in a sentence.</summary>
internal static class Wording
{
    public static string Count(int count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Duration(TimeSpan time)
    {
        if (time.TotalSeconds < 59.95)
        {
            return Invariant($"{time.TotalSeconds:F1} s");
        }

        var seconds = (int)(time.TotalSeconds + 0.5);
        return Invariant($"{seconds / 60} min {seconds % 60} s");
    }
}
