using FlowKin.Engine;
using FlowKin.Stages;
using FlowKin.Stages.Calibration;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Paper.Conventions;

/// <summary>Sets β and the active fractions of several fits side by side.</summary>
internal sealed record CompareConventions(
    IReadOnlyList<string> Fits,
    IReadOnlyList<StoredEstimates> Estimates,
    IReadOnlyList<string> Conditions,
    IReadOnlyDictionary<string, double> Truths
) : Work
{
    public override string Stage => OptionalStages.Conventions;

    public bool Synthetic { get; init; }

    public override void Run(TaskContext context)
    {
        ConventionFit[] fits = [.. Fits.Zip(Estimates, (name, stored) => Load(context, name, stored))];

        var report = new ConventionsReport(fits, Conditions, Truths, Synthetic);
        var table = report.ToTable();
        var digest = new Digest(report.Title, ConventionsReport.Lead, table.Headings, table.Rows, report.Warnings());

        StoredFigure.Write(context, report.ToFigure(), folder: "figures/");
        context.WriteJson("digest", digest);
        context.WriteJson("estimates", fits.ToDictionary(fit => fit.Name, fit => fit.Estimates));
        File.WriteAllText(context.OutputPath("report.html"), report.ToPage().ToHtml());
    }

    private static ConventionFit Load(TaskContext context, string name, StoredEstimates stored)
    {
        var estimates = stored.Read(context);
        var warnings = ChainWarnings.Of(condition: null, stored.Chains(context), estimates);
        return new ConventionFit(name, estimates, [.. warnings.Select(warning => warning.Message)]);
    }
}
