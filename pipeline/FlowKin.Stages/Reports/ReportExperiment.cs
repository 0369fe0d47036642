using FlowKin.Engine;
using FlowKin.Reporting.Pages;
using static FlowKin.Stages.Reports.Wording;

namespace FlowKin.Stages.Reports;

/// <summary>Assembles an experiment's results folder.</summary>
internal sealed record ReportExperiment(string Name, SummarySettings Settings) : Work
{
    public override string Stage => "report";

    public override void Run(TaskContext context)
    {
        var summary = Settings.Load(context);
        var digest = ExperimentDigest.Of(Name, summary);
        context.WriteJson("summary", summary);
        context.WriteTable("posterior", context.Input("estimates").ReadTable("posterior").WithMetadata("synthetic", summary.Synthetic ? "true" : "false"));

        var estimates = new TableBlock(
            ["quantity", "unit", "median", "5%", "95%", "R-hat", "ESS", "identified"],
            [.. summary.Parameters.Select(own => (IReadOnlyList<string>)
                [own.Key, own.Value.Unit, Number(own.Value.Median), Number(own.Value.Q05), Number(own.Value.Q95), Fixed(own.Value.Rhat, 3), Fixed(own.Value.Ess, 0), own.Value.Identified ? "yes" : "no"])]);
        Section[] sections =
        [
            new("Estimates", [new TableBlock(digest.Headings, digest.Rows), .. summary.Notes.Select(note => new ParagraphBlock(note.Message)), estimates]),
            new("Figures", [.. FigureFolder.Gather(context).Values]),
        ];
        File.WriteAllText(context.OutputPath("report.html"), new Page(Name, digest.Lead, digest.Warnings, sections) { Synthetic = summary.Synthetic }.ToHtml());
    }
}
