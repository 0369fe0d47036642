using FlowKin.Engine;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Reports;

/// <summary>Assembles an experiment's results folder.</summary>
internal sealed record ReportExperiment(
    string Name,
    SummarySources Sources,
    Provenance Provenance,
    IReadOnlyList<Named<StoredEvents>> Files,
    IReadOnlyList<StoredFigure> Figures
) : Work, IMakes<StoredReport>
{
    public override string Stage => "report";

    public override void Run(TaskContext context)
    {
        var summary = Sources.Load(context);
        context.WriteJson("summary", summary);

        var posterior = Sources.Estimates.Posterior(context);
        context.WriteTable("posterior", posterior.WithMetadata("synthetic", summary.Synthetic ? "true" : "false"));

        WriteCsv(context.OutputPath("estimates.csv"), TidyTables.Estimates(summary));
        if (summary.Baseline is not null)
        {
            WriteCsv(context.OutputPath("contrasts.csv"), TidyTables.Contrasts(summary));
        }

        if (summary.Conditions.Values.Any(condition => condition.IsCourse()))
        {
            WriteCsv(context.OutputPath("samples.csv"), TidyTables.Samples(summary));
        }

        var hashes = Files.Select(file => KeyValuePair.Create(file.Name, file.Stored.Record(context).Sha256));
        var provenance = Provenance.With(hashes);
        context.WriteJson("provenance", provenance);

        var figures = StoredFigure.Gather(context, Figures);
        var page = new ReportPage(summary, provenance, figures).Titled(Name);
        File.WriteAllText(context.OutputPath("report.html"), page.ToHtml());
    }

    private static void WriteCsv(string path, TableBlock table) => File.WriteAllText(path, table.ToCsvFile());
}
