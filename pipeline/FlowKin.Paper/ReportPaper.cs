using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Paper.Claims;
using FlowKin.Paper.Measures;
using FlowKin.Reporting.Pages;
using FlowKin.Stages;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Paper;

/// <summary>Judges the paper's claims, and assembles results/paper.</summary>
/// <param name="Flows">Null where the experiment is fitted by its exact law.</param>
internal sealed record ReportPaper(
    PosteriorView Fit,
    StoredReport Experiment,
    LawClaims Laws,
    GridStudy Model1,
    GridStudy Model2,
    ChainStudy Model3,
    StoredChain Abc,
    FlowMeasures? Flows,
    StoredSpreads Spreads,
    IReadOnlyList<StoredFigure> Figures
) : Work
{
    public override string Stage => "report";

    public static Digest Describe(IReadOnlyList<Claim> claims) =>
        new(
            "The paper, reproduced",
            [
                Invariant(
                    $"Of {claims.Count} claims, {claims.Count(claim => claim.Holds == true)} hold. Not holding: {claims.Count(claim => claim.Holds == false)}. Untestable: {claims.Count(claim => claim.Holds is null)}."
                ),
                claims.All(claim => claim.Synthetic)
                    ? "All data are synthetic. examples/paper-real.yaml runs on the authors' measurements."
                    : "The three models' data are synthetic.",
            ],
            ["claim", "ours", "holds"],
            [.. claims.Select(claim => (IReadOnlyList<string>)[claim.Id, claim.Ours, Verdict(claim)])],
            [
                .. claims
                    .Where(claim => claim.Holds == false)
                    .Select(claim => $"This does not hold: {claim.Text} {claim.Reason}"),
            ]
        );

    public override void Run(TaskContext context)
    {
        var summary = Experiment.Summary(context);
        Claim[] claims =
        [
            .. Laws.Of(context),
            .. StudyClaims.Of(context, Model1, Model2, Model3, Fit.Estimates),
            .. new ExperimentClaims(summary, Fit.Truths)
                .Measurements()
                .Concat(FlowClaims.Of(context, Abc, Flows))
                .Select(claim => claim with { Synthetic = summary.Synthetic }),
        ];
        context.WriteJson("claims", claims);

        var priors = PriorTable.Of(
            Fit.Conditions,
            Fit.Estimates.Labels(context).Find(DerivedQuantity.CycleVariation.Name) is not null,
            Abc.Priors.Read(context),
            summary.Synthetic
        );
        File.WriteAllText(context.OutputPath("tables/tableS1.csv"), priors.ToCsv());
        File.WriteAllText(context.OutputPath("tables/tableS1.tex"), priors.ToLatex());

        var digest = Describe(claims);
        var table = new TableBlock(
            ["claim", "the paper", "ours", "holds"],
            [
                .. claims.Select(claim =>
                    (IReadOnlyList<string>)
                        [
                            $"{claim.Text} Criterion: {claim.Criterion}",
                            claim.Paper,
                            claim.Ours,
                            claim.Holds == true ? "yes" : $"{Verdict(claim)}. {claim.Reason}",
                        ]
                ),
            ]
        );
        var xi = new ParagraphBlock(
            Invariant(
                $"Model 3 uses ξ = {Model3.Xi}. At the paper's prior and its ξ of {Published.Xi}, a typical cell's signal is about 80 under an autofluorescence of 1,500 ± 640, and such data say almost nothing."
            )
        );
        var spreads = Spreads.Read(context);
        context.WriteJson("spread", spreads);
        var ignored = new TableBlock(
            ["spread between cells", "true active fraction", "the paper's model finds"],
            [
                .. spreads.Select(own =>
                    (IReadOnlyList<string>)
                        [Wording.Rough(own.Spread), Wording.Percent(own.Truth), Wording.Percent(own.Found)]
                ),
            ],
            "Synthetic cells at the paper's high-stress point, each with a lasting lognormal factor that the paper's model lacks. It books the spread as rarer, larger bursts. These are its best fits, by the exact law."
        );
        Section[] sections =
        [
            new("Claims", [table, xi]),
            new("What ignoring differences between cells does", [ignored]),
            new("Figures", [.. StoredFigure.Gather(context, Figures).Values]),
            new("Table S1", [priors]),
        ];
        var page = new Page(
            "Pessoa et al. (arXiv 2506.09374), reproduced",
            digest.Lead,
            [.. digest.Warnings, .. summary.Warnings.Select(warning => warning.Message)],
            sections
        );
        File.WriteAllText(context.OutputPath("report.html"), (page with { Synthetic = summary.Synthetic }).ToHtml());
    }

    private static string Verdict(Claim claim) =>
        claim.Holds switch
        {
            true => "yes",
            false => "no",
            null => "untestable",
        };
}
