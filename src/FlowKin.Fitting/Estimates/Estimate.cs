using FlowKin.Inference.Diagnostics;

namespace FlowKin.Fitting.Estimates;

/// <summary>An entry of "parameters" in summary.json. docs/results.md defines each field.</summary>
internal sealed record Estimate(
    double Median,
    double Q05,
    double Q95,
    double Rhat,
    double Ess,
    bool Identified,
    string Unit,
    double Contraction,
    double PriorShift,
    double? LowerBound,
    double? UpperBound
)
{
    private const double LargestRhat = 1.01,
        SmallestEss = 400;

    /// <summary>The vaguer prior's chains need only place each quantile within half an SD, and this places it within a fifth.</summary>
    private const double LargestVagueRhat = 1.05,
        SmallestVagueEss = 100;

    public double TailEss { get; init; }

    /// <summary>Null where no chain ran under the vaguer prior.</summary>
    public double? VagueRhat { get; init; }

    /// <summary>The smaller of those chains' bulk and tail sizes.</summary>
    public double? VagueEss { get; init; }

    /// <summary>What the gene's own fit says, where a rival fits too. Null elsewhere.</summary>
    public ConditionalClaim? IfItSwitches { get; init; }

    /// <summary>Judges the draws as the chains gave them. Only the reported numbers include ξ's error, whose noise would hide the prior's pull.</summary>
    /// <param name="vague">Empty where no chain ran under the vaguer prior.</param>
    /// <param name="needsTest">Whether those must have converged.</param>
    /// <param name="reported">Turns pooled draws into reported ones.</param>
    public static Estimate Of(
        double[][] chains,
        double[][] vague,
        Interval prior,
        Func<double[], double[]> reported,
        string unit,
        bool needsTest = true
    )
    {
        var (raw, shown) = Intervals(chains, reported);
        var (rawVague, shownVague) = vague.Length > 0 ? Intervals(vague, reported) : (raw, shown);
        var (convergence, verdict) = (Convergence.Of(chains), Identifiability.Of(raw, prior, rawVague));
        var ofVague = vague.Length > 0 ? Convergence.Of(vague) : (Convergence?)null;

        // ξ's error alone can make an interval too wide to be an estimate. Both of its ends then still hold.
        var blurred = verdict.Identified && !Identifiability.IsNarrow(shown);
        var estimate = new Estimate(
            shown.Median,
            shown.Q05,
            shown.Q95,
            convergence.Rhat,
            convergence.BulkEss,
            verdict.Identified && !blurred,
            unit,
            verdict.Contraction,
            verdict.PriorShift,
            blurred || verdict.LowerBound is not null ? Math.Min(shown.Q05, shownVague.Q05) : null,
            blurred || verdict.UpperBound is not null ? Math.Max(shown.Q95, shownVague.Q95) : null
        )
        {
            TailEss = Convergence.TailEss(chains),
            VagueRhat = ofVague?.Rhat,
            VagueEss = ofVague is { } own ? Math.Min(own.BulkEss, Convergence.TailEss(vague)) : null,
        };
        return !needsTest || estimate.PriorWasTested() ? estimate : estimate.Undetermined();
    }

    public bool HasConverged() => Rhat <= LargestRhat && Math.Min(Ess, TailEss) >= SmallestEss;

    public bool HasRoughlyConverged() => Rhat <= LargestVagueRhat && Math.Min(Ess, TailEss) >= SmallestVagueEss;

    /// <summary>False if the chains under the vaguer prior have not converged, which leaves no ground for a verdict or a bound.</summary>
    public bool PriorWasTested() => !(VagueRhat > LargestVagueRhat || VagueEss < SmallestVagueEss);

    public Estimate? Conditional() =>
        IfItSwitches is { } claim
            ? this with
            {
                Identified = claim.Identified,
                LowerBound = claim.LowerBound,
                UpperBound = claim.UpperBound,
            }
            : null;

    public bool HasBound() => LowerBound is not null || UpperBound is not null;

    public Estimate Undetermined() => this with { Identified = false, LowerBound = null, UpperBound = null };

    /// <summary>How far another's median lies from this one's, in SDs of this one's logarithm.</summary>
    public double SdsTo(Estimate other) =>
        Math.Abs(Math.Log(other.Median / Median)) / new Interval(Q05, Median, Q95).LogSd();

    private static (Interval Raw, Interval Shown) Intervals(double[][] chains, Func<double[], double[]> reported)
    {
        double[] pooled = [.. chains.SelectMany(chain => chain)],
            shown = reported(pooled);
        var raw = Interval.Of(pooled);
        return (raw, shown == pooled ? raw : Interval.Of(shown));
    }
}

internal sealed record ConditionalClaim(bool Identified, double? LowerBound, double? UpperBound);

/// <summary>Whether the chains can be trusted.</summary>
/// <param name="Unsettled">The quantities whose chains have not converged, the worst first.</param>
/// <param name="Untested">Those whose chains under the vaguer prior have not.</param>
/// <param name="LowestAcceptance">With the highest, over every chain and every block that it moves.</param>
internal sealed record ChainVerdict(
    IReadOnlyList<string> Unsettled,
    IReadOnlyList<string> Untested,
    double LowestAcceptance,
    double HighestAcceptance
)
{
    /// <summary>Warm-up aims for 20–50%. Far below, a chain is stuck; far above, it creeps.</summary>
    private const double LeastAccepted = 0.02,
        MostAccepted = 0.9;

    public bool AcceptsSoundly => LowestAcceptance >= LeastAccepted && HighestAcceptance <= MostAccepted;

    public bool Converged => Unsettled.Count == 0 && AcceptsSoundly;

    public static ChainVerdict Together(IReadOnlyList<ChainVerdict> all) =>
        new(
            [.. all.SelectMany(own => own.Unsettled)],
            [.. all.SelectMany(own => own.Untested)],
            all.Min(own => own.LowestAcceptance),
            all.Max(own => own.HighestAcceptance)
        );

    public static ChainVerdict Of(IReadOnlyDictionary<string, Estimate> estimates, IReadOnlyList<double> acceptances) =>
        new(
            [
                .. estimates
                    .Where(own => !own.Value.HasConverged())
                    .OrderByDescending(own => own.Value.Rhat)
                    .Select(own => own.Key),
            ],
            [.. estimates.Where(own => !own.Value.PriorWasTested()).Select(own => own.Key)],
            acceptances.Min(),
            acceptances.Max()
        );
}
