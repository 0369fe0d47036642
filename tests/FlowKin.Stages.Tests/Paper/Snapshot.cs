using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using FlowKin.Reproduction;

namespace FlowKin.Stages.Tests.Paper;

/// <summary>
/// Text snapshots, in which "1.5 ± 0.1" matches any value within the accepted one's tolerance. All else must match
/// exactly.
/// </summary>
internal static partial class Snapshot
{
    /// <summary>
    /// What depends on a trained flow or on the ABC chain, with its relative tolerance. Timings and R-hat are left out.
    /// </summary>
    private static readonly Dictionary<string, double> Tolerances = new()
    {
        ["model1-narrows"] = 0.15,
        ["model2-narrows"] = 0.15,
        ["active-high_stress"] = 0.4,
        ["active-low_stress"] = 0.4,
    };

    private static readonly string[] Deterministic =
    [
        "birth-death-law",
        "model1-law",
        "model1-mean",
        "always-on-mean",
        "xi",
    ];

    public static async Task MatchAsync(IEnumerable<string> lines, [CallerFilePath] string source = "")
    {
        DiffEngine.DiffRunner.Disabled = true;
        var settings = new VerifySettings();
        settings.UseDirectory("Snapshots");
        settings.UseStringComparer(
            (received, verified, _) => Task.FromResult(new CompareResult(Agree(received, verified)))
        );
        if (Checkout.IsAccepting)
        {
            settings.AutoVerify();
        }

        await Verifier.Verify(string.Join('\n', lines), settings, source);
    }

    public static bool Agree(string received, string verified) =>
        Toleranced().Replace(received, "~") == Toleranced().Replace(verified, "~")
        && Toleranced()
            .Matches(received)
            .Zip(Toleranced().Matches(verified))
            .All(pair =>
                Math.Abs(Read(pair.First, "value") - Read(pair.Second, "value")) <= Read(pair.Second, "tolerance")
            );

    public static string Near(double value, double tolerance) =>
        FormattableString.Invariant($"{value:G5} ± {tolerance:G2}");

    /// <summary>To six digits, which leaves room for the last bits of another platform's logarithm.</summary>
    public static string Exact(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <param name="hasVerdict">Whether a claim's verdict is the same on every processor.</param>
    public static IEnumerable<string> OfClaims(IEnumerable<Claim> claims, Func<Claim, bool> hasVerdict) =>
        claims.Select(claim =>
        {
            var isExact = Deterministic.Contains(claim.Id);
            var value =
                isExact ? Exact(claim.Value!.Value)
                : Tolerances.TryGetValue(claim.Id, out var share) ? Near(claim.Value!.Value, share * claim.Value.Value)
                : "varies";
            var verdict =
                claim.Holds is null ? "untestable"
                : isExact || hasVerdict(claim) ? $"{claim.Holds}"
                : "varies";
            return $"{claim.Id}: {claim.Text}\n  paper: {claim.Paper}\n  criterion: {claim.Criterion}\n  value: {value}\n  holds: {verdict}\n  synthetic: {claim.Synthetic}";
        });

    private static double Read(Match match, string group) =>
        double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"(?<value>-?[0-9][0-9.E+-]*) ± (?<tolerance>[0-9][0-9.E+-]*)",
        RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Toleranced();
}
