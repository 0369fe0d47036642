using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Paper.Claims;

/// <summary>What the paper says of its yeast experiment.</summary>
/// <param name="truths">What stand-in files were made with, under the names of summary.json.</param>
internal sealed class ExperimentClaims(Summary summary, IReadOnlyDictionary<string, double> truths)
{
    public IEnumerable<Claim> Measurements()
    {
        var beads = new Claim(
            "xi",
            "The beads give the signal per fluorophore, ξ.",
            Invariant($"{Published.Xi}"),
            "Within 3%. Stand-in beads are made with a known ξ, so they test only the method."
        );
        yield return summary is { Xi: { } xi, XiError: > 0 }
            ? beads.Found(
                xi,
                $"{xi:F5}",
                Math.Abs((xi / truths.GetValueOrDefault("xi", Published.Xi)) - 1) <= 0.03,
                "The beads, their stated values or the instrument differ."
            )
            : beads.Untestable("The experiment has no beads.");

        foreach (var (condition, fraction) in Published.ActiveFractions)
        {
            var claim = new Claim(
                $"active-{condition}",
                $"The gene is seldom active under {condition.Replace('_', ' ')}.",
                $"about {Wording.Percent(fraction)}",
                "The 90% interval reaches within half a point of the paper's value."
            );
            if (summary.Parameters.GetValueOrDefault($"{condition}.f_active") is not { } ours)
            {
                yield return claim.Untestable($"No condition is named {condition}.");
                continue;
            }

            claim = claim.Found(
                ours.Median,
                $"{Wording.Interval(ours, Wording.Percent)}",
                ours.Q05 <= fraction + 0.005 && ours.Q95 >= fraction - 0.005,
                "The interval excludes the paper's value."
            );
            yield return summary.Synthetic
                ? claim.Untestable(
                    "Synthetic stand-ins cannot test this. examples/paper-real.yaml does, on the authors' files."
                )
                : claim;
        }

        string[] fractions =
        [
            .. truths
                .Keys.Where(name => name.EndsWith(".f_active", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];
        if (fractions.Length > 0)
        {
            var covered = fractions.Count(name =>
                summary.Parameters[name].Q05 <= truths[name] && truths[name] <= summary.Parameters[name].Q95
            );
            var learned = fractions.All(name => summary.Parameters[name].Contraction < 0.6);
            var found = fractions.Select(name =>
                $"{Wording.Interval(summary.Parameters[name], Wording.Percent)} for a true {Wording.Percent(truths[name])}"
            );
            yield return new Claim(
                "stand-in-recovery",
                "The paper's procedure recovers known active fractions from FCS files.",
                "not tested",
                "Each true value lies in its 90% interval, which is under 0.6 of the prior's width."
            ).Found(
                covered,
                $"{string.Join("; ", found)}",
                covered == fractions.Length && learned,
                covered == fractions.Length
                    ? "The posterior mostly repeats the prior."
                    : "The paper's outlier gate trims the brightest cells, which carry this signal. ./build.sh Conventions measures its effect."
            );
        }
    }
}
