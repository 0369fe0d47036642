using FlowKin.Reporting.Pages;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Reproduction;

/// <summary>The report of the reproduction.</summary>
internal static class PaperPage
{
    public static Page Of(
        IReadOnlyList<Claim> claims,
        Summary experiment,
        double model3Xi,
        IReadOnlyList<SpreadFinding> spreads,
        IReadOnlyList<Block> figures,
        TableBlock priors
    )
    {
        var text = new ClaimsText(claims);
        string[] warnings = [.. text.Failures(), .. experiment.Warnings.Select(warning => warning.Message)];
        Section[] sections =
        [
            new("Claims", [text.FullTable(), WhyXiDiffers(model3Xi)]),
            new("What ignoring differences between cells does", [SpreadTable(spreads)]),
            new("Figures", figures),
            new("Table S1", [priors]),
        ];
        return new Page("Pessoa et al. (arXiv 2506.09374), reproduced", text.Lead(), warnings, sections)
        {
            Synthetic = experiment.Synthetic,
        };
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
            "Synthetic cells at the paper's high-stress point, each with a lasting lognormal factor that the paper's "
                + "model lacks. It books the spread as rarer, larger bursts. These are its best fits, by the exact law."
        );

    private static string[] SpreadRow(SpreadFinding finding) =>
        [Wording.Rough(finding.Spread), Wording.Percent(finding.Truth), Wording.Percent(finding.Found)];
}
