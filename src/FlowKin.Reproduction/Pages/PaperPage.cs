using FlowKin.Reporting.Pages;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Reproduction;

/// <summary>The report of the reproduction: each figure with its claims, in the paper's order.</summary>
/// <param name="figures">By their names.</param>
internal sealed class PaperPage(IReadOnlyList<Claim> claims, IReadOnlyDictionary<string, Block> figures)
{
    private readonly ClaimsText _text = new(claims);

    public Page Of(Summary experiment, double model3Xi, IReadOnlyList<SpreadFinding> spreads, TableBlock priors)
    {
        var warnings = experiment.Warnings.Select(warning => new ParagraphBlock($"Warning: {warning.Message}"));
        Block[] main =
        [
            .. WithClaims("fig1", "fig2", "fig3", "fig4", "fig5"),
            WhyXiDiffers(model3Xi),
            .. WithClaims("fig6"),
            .. warnings,
        ];
        Section[] sections =
        [
            new("Figures", main),
            new("Supplement", [.. WithClaims("figS1", "figS2", "figS3"), priors, .. WithClaims("figS4")]),
            new("Beyond the paper", [.. WithClaims("figE1"), SpreadTable(spreads)]),
            new("All claims", [_text.FullTable()]),
        ];
        return new Page("Pessoa et al. (arXiv 2506.09374), reproduced", _text.Lead(), Warnings: [], sections)
        {
            Synthetic = experiment.Synthetic,
        };
    }

    /// <summary>The figure that shows what a claim is about.</summary>
    public static string FigureOf(Claim claim) =>
        claim.Id switch
        {
            "birth-death-law" or "model1-law" or "model1-mean" => "fig2",
            "convergence" => "fig5",
            "always-on-mean" => "figS3",
            "abc-noise" or "cost" => "figS4",
            "flow-posterior" => "figE1",
            var id when id.StartsWith("model1-", StringComparison.Ordinal) => "fig3",
            var id when id.StartsWith("model2-", StringComparison.Ordinal) => "fig4",
            var id when id.StartsWith("model3-", StringComparison.Ordinal) => "fig5",
            _ => "fig6",
        };

    private IEnumerable<Block> WithClaims(params string[] names)
    {
        foreach (var name in names.Where(figures.ContainsKey))
        {
            yield return figures[name];
            Finding[] findings = [.. claims.Where(claim => FigureOf(claim) == name).Select(ClaimsText.FindingOf)];
            if (findings.Length > 0)
            {
                yield return new FindingsBlock(findings);
            }
        }
    }

    private static ParagraphBlock WhyXiDiffers(double xi) =>
        new(
            Invariant($"Model 3 uses ξ = {xi}. At the paper's prior and its ξ of {Published.Xi}, ")
                + "a typical cell's signal is about 80 under an autofluorescence of 1,500 ± 640, "
                + "and such data say almost nothing."
        );

    private static TableBlock SpreadTable(IReadOnlyList<SpreadFinding> spreads) =>
        new(
            ["spread between cells", "true active fraction", "the paper's model finds"],
            [.. spreads.Select(SpreadRow)],
            "What ignoring differences between cells does. "
                + "Synthetic cells at the paper's high-stress point, each with a lasting lognormal factor that the paper's "
                + "model lacks. It books the spread as rarer, larger bursts. These are its best fits, by the exact law."
        );

    private static string[] SpreadRow(SpreadFinding finding) =>
        [Wording.Rough(finding.Spread), Wording.Percent(finding.Truth), Wording.Percent(finding.Found)];
}
