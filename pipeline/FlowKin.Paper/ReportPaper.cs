using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Paper.Claims;
using FlowKin.Paper.Measures;
using FlowKin.Reporting.Pages;
using FlowKin.Stages;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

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

    public static Digest Describe(IReadOnlyList<Claim> claims)
    {
        var text = new ClaimsText(claims);
        var table = text.BriefTable();
        return new Digest(ClaimsText.Title, text.Lead(), table.Headings, table.Rows, text.Failures());
    }

    public override void Run(TaskContext context)
    {
        var summary = Experiment.Summary(context);
        var claims = JudgeClaims(context, summary);
        context.WriteJson("claims", claims);

        var priors = TabulatePriors(context, summary.Synthetic);
        File.WriteAllText(context.OutputPath("tables/tableS1.csv"), priors.ToCsvFile());
        File.WriteAllText(context.OutputPath("tables/tableS1.tex"), priors.ToLatex());

        var findings = Spreads.Read(context);
        context.WriteJson("spread", findings);

        var figures = StoredFigure.Gather(context, Figures);
        var page = new PaperPage(claims, figures).Of(summary, Model3.Xi, findings, priors);
        File.WriteAllText(context.OutputPath("report.html"), page.ToHtml());
    }

    private static SampledFit LoadFit(TaskContext context, StoredEstimates stored) =>
        new([.. stored.Read(context).Values], stored.Chains(context).Converged);

    private Claim[] JudgeClaims(TaskContext context, Summary summary)
    {
        var fits = Model3.Fits.Append(Fit).Select(fit => LoadFit(context, fit.Estimates));
        return
        [
            .. FormulaClaims.Judge(Laws.Trajectories.Read(context), Laws.AlwaysOn.Read(context)),
            .. StudyClaims.Judge(Model1.Load(context), Model2.Load(context), Model3.Load(context), [.. fits]),
            .. new ExperimentClaims(summary, Fit.Truths).Judge(Flows?.Load(context, Abc)),
        ];
    }

    private TableBlock TabulatePriors(TaskContext context, bool synthetic)
    {
        var hasSigma = Fit.Estimates.Labels(context).Find(DerivedQuantity.CycleVariation.Name) is not null;
        return PriorTable.Of(Fit.Conditions, hasSigma, Abc.Priors.Read(context), synthetic);
    }
}
