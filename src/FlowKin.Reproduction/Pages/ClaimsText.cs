using FlowKin.Reporting.Pages;
using static System.FormattableString;

namespace FlowKin.Reproduction;

/// <summary>The judged claims, in sentences and tables.</summary>
internal sealed class ClaimsText(IReadOnlyList<Claim> claims)
{
    public const string Title = "The paper, reproduced";

    public IReadOnlyList<string> Lead()
    {
        var holding = claims.Count(claim => claim.Holds == true);
        var failing = claims.Count(claim => claim.Holds == false);
        var untestable = claims.Count(claim => claim.Holds is null);
        var source = claims.All(claim => claim.Synthetic)
            ? "all from synthetic data"
            : "from synthetic data for its three models and from measured cells for its experiment";
        var rebuilt =
            $"This rebuilds the paper's figures and its table by simulation, normalizing flows and MCMC, {source}.";
        var tally = Invariant(
            $"Of {claims.Count} claims, {holding} hold, {failing} {(failing == 1 ? "fails" : "fail")}, and {untestable} cannot be tested on these data."
        );
        return [rebuilt, tally];
    }

    /// <summary>A claim as it stands beside its figure.</summary>
    public static Finding FindingOf(Claim claim)
    {
        var (trust, mark) = claim.Holds switch
        {
            true => (Trust.Full, "holds"),
            false => (Trust.None, "fails"),
            null => (Trust.Partial, "untestable"),
        };
        var ours = claim.Ours.Length > 0 ? $" Ours: {claim.Ours}." : "";
        return new Finding(claim.Text, trust, mark, $"The paper: {claim.Paper}.{ours}", Caveat: claim.Reason);
    }

    public IReadOnlyList<string> Failures()
    {
        var failing = claims.Where(claim => claim.Holds == false);
        return [.. failing.Select(claim => $"This does not hold: {claim.Text} {claim.Reason}")];
    }

    public TableBlock BriefTable() => new(["claim", "ours", "holds"], [.. claims.Select(BriefRow)]);

    public TableBlock FullTable() =>
        new(["claim", "criterion", "the paper", "ours", "holds"], [.. claims.Select(FullRow)]) { IsProse = true };

    private static string[] BriefRow(Claim claim) => [claim.Id, claim.Ours, Verdict(claim)];

    private static string[] FullRow(Claim claim)
    {
        var verdict = claim.Holds == true ? Verdict(claim) : $"{Verdict(claim)}. {claim.Reason}";
        return [claim.Text, claim.Criterion, claim.Paper, claim.Ours, verdict];
    }

    private static string Verdict(Claim claim) =>
        claim.Holds switch
        {
            true => "yes",
            false => "no",
            null => "untestable",
        };
}
