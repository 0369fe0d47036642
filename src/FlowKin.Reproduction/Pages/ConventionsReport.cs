using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Reporting.Pages;
using FlowKin.Summaries;
using Estimate = FlowKin.Fitting.Estimates.Estimate;

namespace FlowKin.Reproduction;

/// <summary>The experiment, fitted under one set of conventions.</summary>
/// <param name="Warnings">About its chains.</param>
internal sealed record ConventionFit(
    string Name,
    IReadOnlyDictionary<string, Estimate> Estimates,
    IReadOnlyList<string> Warnings
);

/// <summary>Sets β and the active fractions of several fits side by side.</summary>
/// <param name="truths">What stand-in files were made with, under the names of summary.json.</param>
internal sealed class ConventionsReport(
    IReadOnlyList<ConventionFit> fits,
    IReadOnlyList<string> conditions,
    IReadOnlyDictionary<string, double> truths,
    bool synthetic
)
{
    private const string Beta = "beta";

    public static IReadOnlyList<string> Lead { get; } =
    ["Each fit after the first changes one convention. Estimates are medians with 90% intervals."];

    public string Title => synthetic ? "Conventions (synthetic data)" : "Conventions";

    private string BetaUnit => fits[0].Estimates[Beta].Unit;

    public IReadOnlyList<string> Warnings() =>
        [.. fits.SelectMany(fit => fit.Warnings.Select(warning => $"{fit.Name}: {warning}"))];

    public TableBlock ToTable()
    {
        string[] keys = [Beta, .. conditions.Select(ActiveFractionKey)];
        List<IReadOnlyList<string>> rows = [];
        foreach (var fit in fits)
        {
            var intervals = keys.Select(key => Wording.Interval(fit.Estimates[key], value => Format(key, value)));
            rows.Add([fit.Name, .. intervals]);
        }

        if (keys.All(truths.ContainsKey))
        {
            rows.Add(["true value", .. keys.Select(key => Format(key, truths[key]))]);
        }

        var fractionHeadings = conditions.Select(condition => $"active, {condition}");
        return new TableBlock(["conventions", $"β ({BetaUnit})", .. fractionHeadings], rows);
    }

    public Figure ToFigure()
    {
        var betaAxis = new Axis(Symbols.Production, BetaUnit) { Minimum = 0 };
        var percentAxis = new Axis("active fraction", "% of time") { Minimum = 0 };
        List<Panel> panels = [IntervalsPanel("All conditions", Beta, betaAxis, factor: 1)];
        foreach (var condition in conditions)
        {
            var panel = IntervalsPanel(condition, ActiveFractionKey(condition), percentAxis, factor: 100);
            panels.Add(panel.At(row: panels.Count, column: 0));
        }

        return new Figure(
            Name: "conventions",
            Title: "What each convention does",
            Caption: "Each row below the first changes one convention, and keeps the others.",
            panels
        )
        {
            Width = 540,
            Height = 150 * panels.Count,
            Synthetic = synthetic,
        };
    }

    public Page ToPage()
    {
        var estimates = new Section("Estimates", [ToTable(), FigureBlock.Of(ToFigure())]);
        return new Page("Conventions", Lead, Warnings(), [estimates]) { Synthetic = synthetic };
    }

    private static string ActiveFractionKey(string condition) => $"{condition}.f_active";

    private static string Format(string key, double value) =>
        key == Beta ? Wording.Number(value) : Wording.Percent(value);

    /// <param name="factor">Brings the quantity to the units of the axis.</param>
    private Panel IntervalsPanel(string title, string key, Axis axis, double factor)
    {
        List<Reporting.Estimate> intervals = [];
        foreach (var (position, fit) in fits.Index())
        {
            var estimate = fit.Estimates[key];
            intervals.Add(new(position, factor * estimate.Median, factor * estimate.Q05, factor * estimate.Q95));
        }

        List<Series> series = [new Intervals("median and 90% interval", intervals) { Horizontal = true }];
        if (truths.TryGetValue(key, out var truth))
        {
            series.Add(TrueValue.At(factor * truth));
        }

        var fitAxis = new Axis("") { Categories = [.. fits.Select(fit => fit.Name)] };
        return new Panel(title, axis, fitAxis, series);
    }
}
