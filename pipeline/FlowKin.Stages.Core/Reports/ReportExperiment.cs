using FlowKin.Engine;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Reports;

/// <summary>Assembles an experiment's results folder.</summary>
internal sealed record ReportExperiment(string Name, SummarySources Sources, Provenance Provenance, IReadOnlyList<Named<StoredEvents>> Files, IReadOnlyList<StoredFigure> Figures)
    : Work, IMakes<StoredReport>
{
    public override string Stage => "report";

    public override void Run(TaskContext context)
    {
        var summary = Sources.Load(context);
        context.WriteJson("summary", summary);
        context.WriteTable("posterior", Sources.Estimates.Posterior(context).WithMetadata("synthetic", summary.Synthetic ? "true" : "false"));

        var provenance = Provenance.With(Files.Select(file => KeyValuePair.Create(file.Name, file.Stored.Record(context).Sha256)));
        context.WriteJson("provenance", provenance);

        var (tables, figures) = (new ReportTables(summary), StoredFigure.Gather(context, Figures));
        IEnumerable<Block> Drawn(params string[] names) => names.Where(figures.ContainsKey).Select(name => figures[name]);
        Section[] sections =
        [
            new("Estimates", [tables.Estimates(), .. summary.Notes.Select(note => new ParagraphBlock(note.Message)), .. Drawn("ridge")]),
            new("Data against fit", [tables.Fit(), .. Drawn("fit")]),
            new("Conditions compared", [.. Drawn("conditions", "active_fraction")]),
            new("Inherited or produced?", [tables.Inheritance(), .. Drawn("inheritance")]),
            new("Diagnostics", [tables.Accuracy(), tables.Posterior(), .. Drawn("posteriors", "traces")]),
            new("Cleaning and beads", [tables.Cleaning(), .. Drawn("cleaning", "autofluorescence", "beads")]),
            new("Provenance", [.. ReportTables.Of(provenance)]),
            new("Methods", [new ParagraphBlock(MethodsParagraph.Of(summary, provenance))]),
        ];
        var lead = summary.Conditions.Count <= ResultPlan.MostInDetail
            ? summary.Answers
            : [.. summary.Answers.SkipLast(summary.Conditions.Count), $"The tables give all {Wording.Fixed(summary.Conditions.Count, 0)} conditions. The detailed figures show the first, the middle one and the last."];
        var page = new Page(Name, lead, Warnings.Brief(summary.Warnings), sections) { Synthetic = summary.Synthetic };
        File.WriteAllText(context.OutputPath("report.html"), page.ToHtml());
    }
}
