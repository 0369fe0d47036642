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
    public const double LargestRhat = 1.01;
    public const double SmallestEss = 400;

    /// <summary>
    /// The sceptic's chains need only place each quantile within half an SD, and these place it within a fifth.
    /// </summary>
    public const double LargestRoughRhat = 1.05;

    public const double SmallestRoughEss = 100;

    public double TailEss { get; init; }

    /// <summary>Null where no chain ran under the sceptic's prior.</summary>
    public double? VagueRhat { get; init; }

    /// <summary>The smaller of those chains' bulk and tail sizes.</summary>
    public double? VagueEss { get; init; }

    /// <summary>What the gene's own fit says, where a rival fits too. Null elsewhere.</summary>
    public ConditionalClaim? IfItSwitches { get; init; }

    /// <summary>Judges one quantity's draws, by chain and then draw.</summary>
    /// <param name="sceptics">Empty where no chain ran under the sceptic's prior.</param>
    /// <param name="prior">What the prior alone says.</param>
    public static Estimate Of(double[][] chains, double[][] sceptics, Interval prior, string unit)
    {
        var interval = Interval.Of(chains.SelectMany(chain => chain));
        var isTested = sceptics.Length > 0;
        var ofSceptic = isTested ? Interval.Of(sceptics.SelectMany(chain => chain)) : interval;
        var verdict = Identifiability.Of(interval, prior, ofSceptic);
        var convergence = Convergence.Of(chains);
        var estimate = new Estimate(
            interval.Median,
            interval.Q05,
            interval.Q95,
            convergence.Rhat,
            convergence.BulkEss,
            verdict.Identified,
            unit,
            verdict.Contraction,
            verdict.PriorShift,
            verdict.LowerBound,
            verdict.UpperBound
        )
        {
            TailEss = Convergence.TailEss(chains),
        };
        if (!isTested)
        {
            return estimate;
        }

        var convergenceOfSceptic = Convergence.Of(sceptics);
        return estimate with
        {
            VagueRhat = convergenceOfSceptic.Rhat,
            VagueEss = Math.Min(convergenceOfSceptic.BulkEss, Convergence.TailEss(sceptics)),
        };
    }

    public Interval Range() => new(Q05, Median, Q95);

    public Estimate WithRange(Interval range) => this with { Q05 = range.Q05, Median = range.Median, Q95 = range.Q95 };

    public bool HasConverged() => Rhat <= LargestRhat && Math.Min(Ess, TailEss) >= SmallestEss;

    public bool HasRoughlyConverged() => Rhat <= LargestRoughRhat && Math.Min(Ess, TailEss) >= SmallestRoughEss;

    /// <summary>False if the chains under the sceptic's prior have not converged.</summary>
    public bool PriorWasTested() => !(VagueRhat > LargestRoughRhat || VagueEss < SmallestRoughEss);

    /// <summary>Without that test there is no ground for a verdict or a bound.</summary>
    public Estimate IfPriorWasTested() => PriorWasTested() ? this : Undetermined();

    /// <summary>As it would be if the gene were known to switch. Null where nothing is conditional.</summary>
    public Estimate? Conditional() => IfItSwitches is { } claim ? With(claim) : null;

    public ConditionalClaim Claim() => new(Identified, LowerBound, UpperBound);

    public Estimate With(ConditionalClaim claim) =>
        this with
        {
            Identified = claim.Identified,
            LowerBound = claim.LowerBound,
            UpperBound = claim.UpperBound,
        };

    public bool HasBound() => LowerBound is not null || UpperBound is not null;

    public Estimate Undetermined() => this with { Identified = false, LowerBound = null, UpperBound = null };

    /// <summary>How far another's median lies from this one's, in SDs of this one's logarithm.</summary>
    public double SdsTo(Estimate other) => Math.Abs(Math.Log(other.Median / Median)) / Range().LogSd();
}

internal sealed record ConditionalClaim(bool Identified, double? LowerBound, double? UpperBound);
