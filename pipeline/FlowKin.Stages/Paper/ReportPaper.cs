using FlowKin.Engine;
using FlowKin.Inference;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Paper.Claims;
using FlowKin.Stages.Paper.Measures;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Paper;

/// <summary>Judges the paper's claims, and assembles results/paper.</summary>
/// <param name="Truths">What stand-in files were made with.</param>
internal sealed record ReportPaper(IReadOnlyList<string> Conditions, IReadOnlyDictionary<string, double> Truths, SimulatorSettings Model3, double[][] Model3Truths) : Work
{
    public override string Stage => "report";

    public static Digest Describe(IReadOnlyList<Claim> claims) => new(
        "The paper, reproduced",
        [
            Invariant($"Of {claims.Count} claims, {claims.Count(claim => claim.Holds == true)} hold. Not holding: {claims.Count(claim => claim.Holds == false)}. Untestable: {claims.Count(claim => claim.Holds is null)}."),
            claims.All(claim => claim.Synthetic) ? "All data are synthetic: the paper's measurements are not public." : "The three models' data are synthetic.",
        ],
        ["claim", "ours", "holds"],
        [.. claims.Select(claim => (IReadOnlyList<string>)[claim.Id, claim.Ours, Verdict(claim)])],
        [.. claims.Where(claim => claim.Holds == false).Select(claim => $"This does not hold: {claim.Text} {claim.Reason}")]);

    public override void Run(TaskContext context)
    {
        var summary = context.Input("experiment").ReadJson<Summary>("summary");
        Claim[] claims =
        [
            .. LawClaims.Of(context.Input("trajectories"), context.Input("always on")),
            .. OfStudies(context),
            .. new ExperimentClaims(summary, Truths).Of(
                ChainTable.LogPosterior(context.Input("abc")), ChainTable.LogPosterior(context.Input("chain")), context.Input("cost").ReadJson<MeasureCost.Seconds>("cost")),
        ];
        context.WriteJson("claims", claims);

        var priors = PriorTable.Of(Conditions, context.Input("abc").ReadJson<Dictionary<string, Prior>>("priors"), summary.Synthetic);
        File.WriteAllText(context.OutputPath("tables/tableS1.csv"), priors.ToCsv());
        File.WriteAllText(context.OutputPath("tables/tableS1.tex"), priors.ToLatex());

        var digest = Describe(claims);
        var table = new TableBlock(
            ["claim", "the paper", "ours", "holds"],
            [.. claims.Select(claim => (IReadOnlyList<string>)[$"{claim.Text} Criterion: {claim.Criterion}", claim.Paper, claim.Ours, claim.Holds == true ? "yes" : $"{Verdict(claim)}. {claim.Reason}"])]);
        var xi = new ParagraphBlock(Invariant(
            $"Model 3 uses ξ = {Model3.Xi}. At the paper's prior and its ξ of {Published.Xi}, a typical cell's signal is about 80 under an autofluorescence of 1,500 ± 640, and such data say almost nothing."));
        Section[] sections = [new("Claims", [table, xi]), new("Figures", [.. FigureFolder.Gather(context).Values]), new("Table S1", [priors])];
        var page = new Page("Pessoa et al. (arXiv 2506.09374), reproduced", digest.Lead, [.. digest.Warnings, .. summary.Warnings.Select(warning => warning.Message)], sections);
        File.WriteAllText(context.OutputPath("report.html"), (page with { Synthetic = summary.Synthetic }).ToHtml());
    }

    private static string Verdict(Claim claim) => claim.Holds switch { true => "yes", false => "no", null => "untestable" };

    private IEnumerable<Claim> OfStudies(TaskContext context)
    {
        double[] Errors(int model, string column) => context.Each("accuracy")[model - 1].ReadTable("errors").Column<double>(column);
        GridSummary[][] Grids(string model) => [.. context.Each($"{model} fit").Select(grid => grid.ReadJson<GridSummary[]>("summary"))];
        var fits = context.Each("model3 fit");
        return
        [
            StudyClaims.FlowMatches("model1-flow-exact", "Model 1", "the exact law", Errors(1, "exact_error")),
            StudyClaims.FlowMatches("model1-flow", "Model 1", "simulations", Errors(1, "flow_error")),
            StudyClaims.MatchesExactPosterior(Grids("model1")),
            StudyClaims.Narrows("model1-narrows", "Model 1", Grids("model1")),
            StudyClaims.FlowMatches("model2-flow", "Model 2", "simulations", Errors(2, "flow_error")),
            StudyClaims.Narrows("model2-narrows", "Model 2", Grids("model2")),
            StudyClaims.Recovers("model2-recovery", "Model 2", [.. Grids("model2").SelectMany(grid => grid[^1].BelowTruth)]),
            StudyClaims.FlowMatches("model3-flow", "Model 3", "simulations", Errors(3, "flow_error")),
            StudyClaims.Recovers("model3-recovery", "Model 3", [.. fits.Zip(Model3Truths).SelectMany(fit => StudyClaims.BelowTruth(fit.First, Model3.KineticModel(), fit.Second))]),
            StudyClaims.Converges([.. fits, context.Input("estimates")]),
        ];
    }
}
