using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Stored;
using static FlowKin.Stages.Reports.Wording;

namespace FlowKin.Stages.Calibration;

/// <param name="ForwardTruths">For each of the forward experiments, under the names of summary.json.</param>
internal sealed record ReportCalibration(IReadOnlyList<IReadOnlyDictionary<string, double>> ForwardTruths) : Work
{
    public override string Stage => Pipeline.CalibrationStage;

    public override void Run(TaskContext context)
    {
        Outcome[] outcomes = [.. context.Each("batch").SelectMany(batch => Outcome.Read(batch.ReadTable("trials"))), .. context.Each("forward").SelectMany(Forward)];
        var summary = CalibrationSummary.Of(outcomes);
        context.WriteTable("trials", Outcome.ToTable(outcomes));
        context.WriteJson("calibration", summary);

        Figure[] figures = [CalibrationFigures.Coverage(summary), CalibrationFigures.Ranks(outcomes)];
        Array.ForEach(figures, figure => FigureFiles.Write(context, figure, "figures/"));
        var digest = summary.ToDigest();
        var details = summary.Studies.Select(study => new TableBlock(
            ["quantity", "coverage", "median half-width", "worst half-width"],
            [.. study.Quantities.Select(own => (IReadOnlyList<string>)[own.Key, Percent(own.Value.Coverage), Percent(own.Value.MedianHalfWidth), Percent(own.Value.WorstHalfWidth)])],
            $"{study.Name}, {Fixed(study.Cells, 0)} cells"));
        Section[] sections = [new("Coverage", [new TableBlock(digest.Headings, digest.Rows), .. figures.Select(FigureBlock.Of)]), new("By quantity", [.. details])];
        File.WriteAllText(context.OutputPath("report.html"), new Page("Calibration", digest.Lead, digest.Warnings, sections) { Synthetic = true }.ToHtml());
    }

    private IEnumerable<Outcome> Forward(Artifact fit, int index)
    {
        var draws = fit.ReadTable("posterior");
        return fit.ReadJson<OrderedDictionary<string, Stored.Estimate>>("estimates").Select(own => new Outcome(
            "forward simulator", ForwardExperiments.Events, index + 1, own.Key, ForwardTruths[index][own.Key],
            draws.Column<double>(own.Key).Average(draw => draw < ForwardTruths[index][own.Key] ? 1.0 : 0), new(own.Value.Q05, own.Value.Median, own.Value.Q95)));
    }
}
