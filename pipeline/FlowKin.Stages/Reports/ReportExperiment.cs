using FlowKin.Engine;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Reports;

/// <summary>Assembles an experiment's results folder.</summary>
/// <param name="Files">The names of the inputs "file".</param>
internal sealed record ReportExperiment(string Name, SummarySettings Settings, Provenance Provenance, IReadOnlyList<string> Files) : Work
{
    public override string Stage => "report";

    public override void Run(TaskContext context)
    {
        var summary = Settings.Load(context);
        context.WriteJson("summary", summary);
        context.WriteTable("posterior", context.Input("estimates").ReadTable("posterior").WithMetadata("synthetic", summary.Synthetic ? "true" : "false"));

        var provenance = Provenance.With(Files.Zip(context.Each("file"), (name, file) => KeyValuePair.Create(name, file.ReadJson<FileRecord>("file").Sha256)));
        context.WriteJson("provenance", provenance);

        var (tables, figures) = (new ReportTables(summary), FigureFolder.Gather(context));
        IEnumerable<Block> Figures(params string[] names) => names.Where(figures.ContainsKey).Select(name => figures[name]);
        Section[] sections =
        [
            new("Estimates", [tables.Estimates(), .. summary.Notes.Select(note => new ParagraphBlock(note.Message)), .. Figures("ridge")]),
            new("Data against fit", [tables.Fit(), .. Figures("fit")]),
            new("Conditions compared", [.. Figures("conditions", "active_fraction")]),
            new("Inherited or produced?", [tables.Inheritance(), .. Figures("inheritance")]),
            new("Diagnostics", [tables.Accuracy(), tables.Posterior(), .. Figures("posteriors", "traces")]),
            new("Cleaning and beads", [tables.Cleaning(), .. Figures("cleaning", "autofluorescence", "beads")]),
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
