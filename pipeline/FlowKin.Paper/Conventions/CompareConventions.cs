using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Reporting.Pages;
using FlowKin.Stages;
using FlowKin.Stages.Calibration;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static FlowKin.Summaries.Wording;
using Estimate = FlowKin.Fitting.Estimates.Estimate;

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
        OrderedDictionary<string, Estimate>[] fits = [.. Estimates.Select(fit => fit.Read(context))];
        string[] names = ["beta", .. Conditions.Select(condition => $"{condition}.f_active")];
        string Shown(string name, double value) => name == "beta" ? Number(value) : Percent(value);
        List<IReadOnlyList<string>> rows =
        [
            .. Fits.Zip(fits, (label, fit) =>
                (IReadOnlyList<string>)
                    [label, .. names.Select(name => Interval(fit[name], value => Shown(name, value)))]
            ),
        ];
        if (names.All(Truths.ContainsKey))
        {
            rows.Add(["true value", .. names.Select(name => Shown(name, Truths[name]))]);
        }

        var digest = new Digest(
            Synthetic ? "Conventions (synthetic data)" : "Conventions",
            ["Each fit after the first changes one convention. Estimates are medians with 90% intervals."],
            ["conventions", $"β ({fits[0]["beta"].Unit})", .. Conditions.Select(condition => $"active, {condition}")],
            rows,
            [
                .. Fits.Zip(fits, Estimates)
                    .SelectMany(fit =>
                        FitWarnings
                            .OfChains(fit.Third.Chains(context), fit.Second)
                            .Select(warning => $"{fit.First}: {warning.Message}")
                    ),
            ]
        );
        var figure = Draw(fits, names) with { Synthetic = Synthetic };
        StoredFigure.Write(context, figure, "figures/");
        context.WriteJson("digest", digest);
        context.WriteJson("estimates", Fits.Zip(fits).ToDictionary());
        var page = new Page(
            "Conventions",
            digest.Lead,
            digest.Warnings,
            [new("Estimates", [new TableBlock(digest.Headings, rows), FigureBlock.Of(figure)])]
        )
        {
            Synthetic = Synthetic,
        };
        File.WriteAllText(context.OutputPath("report.html"), page.ToHtml());
    }

    private Figure Draw(OrderedDictionary<string, Estimate>[] fits, string[] names) =>
        new(
            "conventions",
            "What each convention does",
            "Each row below the first changes one convention, and keeps the others.",
            [
                .. names.Select(
                    (name, row) =>
                    {
                        var factor = row == 0 ? 1 : 100;
                        List<Series> series =
                        [
                            new Intervals(
                                "median and 90% interval",
                                [
                                    .. fits.Select(
                                        (fit, index) =>
                                            new Reporting.Estimate(
                                                index,
                                                factor * fit[name].Median,
                                                factor * fit[name].Q05,
                                                factor * fit[name].Q95
                                            )
                                    ),
                                ]
                            )
                            {
                                Horizontal = true,
                            },
                        ];
                        if (Truths.TryGetValue(name, out var truth))
                        {
                            series.Add(
                                ReferenceLine.Vertical("true value", factor * truth) with
                                {
                                    Colour = Colour.Vermilion,
                                }
                            );
                        }

                        var x =
                            row == 0
                                ? new Axis(Symbols.Production, fits[0][name].Unit)
                                : new Axis("active fraction", "% of time");
                        return new Panel(
                            row == 0 ? "All conditions" : Conditions[row - 1],
                            x with
                            {
                                Minimum = 0,
                            },
                            new Axis("") { Categories = Fits },
                            series
                        ).At(row, 0);
                    }
                ),
            ]
        )
        {
            Width = 540,
            Height = 150 * names.Length,
        };
}
