using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Reproduction;

/// <summary>What the paper says of its yeast experiment.</summary>
/// <param name="truths">What stand-in files were made with, under the names of summary.json.</param>
internal sealed class ExperimentClaims(Summary summary, IReadOnlyDictionary<string, double> truths)
{
    private const double XiTolerance = 0.03;
    private const double HalfAPoint = 0.005;
    private const double LargestContraction = 0.6;

    /// <summary>Each is marked synthetic only if the experiment's files are.</summary>
    /// <param name="flows">Null where the experiment was fitted by its exact law.</param>
    public IEnumerable<Claim> Judge(FlowEvidence? flows)
    {
        List<Claim> claims = [BeadsGiveXi()];
        foreach (var (condition, fraction) in Published.ActiveFractions)
        {
            claims.Add(GeneIsSeldomActive(condition, fraction));
        }

        var knownFractions = truths.Keys.Where(key => key.EndsWith(".f_active", StringComparison.Ordinal)).ToList();
        if (knownFractions.Count > 0)
        {
            knownFractions.Sort(StringComparer.Ordinal);
            claims.Add(RecoversStandIns(knownFractions));
        }

        claims.AddRange(FlowClaims.Judge(flows));
        return claims.Select(claim => claim with { Synthetic = summary.Synthetic });
    }

    private Claim BeadsGiveXi()
    {
        var claim = new Claim(
            Id: "xi",
            Text: "The beads give the signal per fluorophore, ξ.",
            Paper: Invariant($"{Published.Xi}"),
            Criterion: "Within 3%. Stand-in beads are made with a known ξ, so they test only the method."
        );
        if (summary is not { Xi: { } xi, XiError: > 0 })
        {
            return claim.Untestable("The experiment has no beads.");
        }

        var expected = truths.GetValueOrDefault("xi", Published.Xi);
        return claim.Found(
            xi,
            ours: Invariant($"{xi:F5}"),
            holds: Math.Abs((xi / expected) - 1) <= XiTolerance,
            otherwise: "The beads, their stated values or the instrument differ."
        );
    }

    private Claim GeneIsSeldomActive(string condition, double published)
    {
        var claim = new Claim(
            Id: $"active-{condition}",
            Text: $"The gene is seldom active under {condition.Replace('_', ' ')}.",
            Paper: $"about {Wording.Percent(published)}",
            Criterion: "The 90% interval reaches within half a point of the paper's value."
        );
        if (!summary.Parameters.TryGetValue($"{condition}.f_active", out var fraction))
        {
            return claim.Untestable($"No condition is named {condition}.");
        }

        var judged = claim.Found(
            fraction.Median,
            ours: Wording.Interval(fraction, Wording.Percent),
            holds: fraction.Q05 <= published + HalfAPoint && fraction.Q95 >= published - HalfAPoint,
            otherwise: "The interval excludes the paper's value."
        );
        if (summary.Synthetic)
        {
            return judged.Untestable(
                "Synthetic stand-ins cannot test this. examples/paper-real.yaml does, on the authors' files."
            );
        }

        return judged;
    }

    private Claim RecoversStandIns(List<string> keys)
    {
        var claim = new Claim(
            Id: "stand-in-recovery",
            Text: "The paper's procedure recovers known active fractions from FCS files.",
            Paper: "not tested",
            Criterion: "Each true value lies in its 90% interval, which is under 0.6 of the prior's width."
        );
        var covered = keys.Count(CoversTruth);
        var allCovered = covered == keys.Count;
        var allNarrowed = keys.TrueForAll(key => summary.Parameters[key].Contraction < LargestContraction);
        return claim.Found(
            covered,
            ours: string.Join("; ", keys.Select(BesideTruth)),
            holds: allCovered && allNarrowed,
            otherwise: allCovered
                ? "The posterior mostly repeats the prior."
                : "The paper's outlier gate trims the brightest cells, which carry this signal. "
                    + "./build.sh Conventions measures its effect."
        );
    }

    private bool CoversTruth(string key)
    {
        var estimate = summary.Parameters[key];
        return estimate.Q05 <= truths[key] && truths[key] <= estimate.Q95;
    }

    private string BesideTruth(string key) =>
        $"{Wording.Interval(summary.Parameters[key], Wording.Percent)} for a true {Wording.Percent(truths[key])}";
}
