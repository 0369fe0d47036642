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
        var tally = Invariant(
            $"Of {claims.Count} claims, {holding} hold. Not holding: {failing}. Untestable: {untestable}."
        );
        var source = claims.All(claim => claim.Synthetic)
            ? "All data are synthetic. examples/paper-real.yaml runs on the authors' measurements."
            : "The three models' data are synthetic.";
        return [tally, source];
    }

    public IReadOnlyList<string> Failures()
    {
        var failing = claims.Where(claim => claim.Holds == false);
        return [.. failing.Select(claim => $"This does not hold: {claim.Text} {claim.Reason}")];
    }

    public TableBlock BriefTable() => new(["claim", "ours", "holds"], [.. claims.Select(BriefRow)]);

    public TableBlock FullTable() => new(["claim", "the paper", "ours", "holds"], [.. claims.Select(FullRow)]);

    private static string[] BriefRow(Claim claim) => [claim.Id, claim.Ours, Verdict(claim)];

    private static string[] FullRow(Claim claim)
    {
        var verdict = claim.Holds == true ? Verdict(claim) : $"{Verdict(claim)}. {claim.Reason}";
        return [$"{claim.Text} Criterion: {claim.Criterion}", claim.Paper, claim.Ours, verdict];
    }

    private static string Verdict(Claim claim) =>
        claim.Holds switch
        {
            true => "yes",
            false => "no",
            null => "untestable",
        };
}
