namespace FlowKin.Fitting.Estimates;

/// <summary>Whether the chains behind what is claimed can be trusted.</summary>
/// <param name="Unsettled">The quantities whose chains have not converged, the worst first.</param>
/// <param name="Untested">Those that get no verdict, because the chains under the sceptic's prior have not.</param>
/// <param name="LowestAcceptance">With the highest, the share of its random-walk steps that any chain took.</param>
internal sealed record ChainVerdict(
    IReadOnlyList<string> Unsettled,
    IReadOnlyList<string> Untested,
    double LowestAcceptance,
    double HighestAcceptance
)
{
    /// <summary>Warm-up aims for 20–50%. Far below, a chain is stuck; far above, it creeps.</summary>
    private const double LeastAccepted = 0.02;

    private const double MostAccepted = 0.9;

    public bool AcceptsSoundly => LowestAcceptance >= LeastAccepted && HighestAcceptance <= MostAccepted;

    public bool Converged => Unsettled.Count == 0 && AcceptsSoundly;

    /// <summary>With no chains at all, no step was taken and nothing has converged.</summary>
    public static ChainVerdict Together(IReadOnlyList<ChainVerdict> all) =>
        new(
            [.. all.SelectMany(verdict => verdict.Unsettled)],
            [.. all.SelectMany(verdict => verdict.Untested)],
            all.Select(verdict => verdict.LowestAcceptance).DefaultIfEmpty(0).Min(),
            all.Select(verdict => verdict.HighestAcceptance).DefaultIfEmpty(0).Max()
        );

    public static ChainVerdict Of(IEnumerable<QuantityResult> results, IReadOnlyList<double> acceptances)
    {
        var claimed = results.Where(result => result.IsClaimed).ToList();
        var unsettled = claimed
            .Where(result => !result.Estimate.HasConverged())
            .OrderByDescending(result => result.Estimate.Rhat);
        var untested = claimed.Where(result =>
            !result.Estimate.PriorWasTested() && !result.Estimate.Identified && !result.Estimate.HasBound()
        );
        return new ChainVerdict(
            [.. unsettled.Select(result => result.Key())],
            [.. untested.Select(result => result.Key())],
            acceptances.Min(),
            acceptances.Max()
        );
    }
}
