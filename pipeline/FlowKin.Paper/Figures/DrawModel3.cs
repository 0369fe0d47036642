using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Figures;

namespace FlowKin.Paper.Figures;

internal sealed record DrawModel3(ShownStudy Study, IReadOnlyList<PosteriorView> Fits) : DrawStudy(Study)
{
    protected override Figure Draw(TaskContext context) =>
        new(
            "model3",
            "Model 3, a switching gene in budding cells",
            "(a) The model. (b) The flow, and 50,000 simulated cells. (c) Posteriors by MCMC, each scaled to its own peak. The rows are the truths of (b), from left to right.",
            [
                .. Top(context, (_, _) => null),
                .. Fits.SelectMany(
                    (fit, row) => Across(Posteriors(context, fit), 7 + (3 * row), 3, row == 0 ? "c" : "")
                ),
            ]
        )
        {
            Height = 49 * (7 + (3 * Fits.Count)),
        };

    private static Panel[] Posteriors(TaskContext context, PosteriorView fit)
    {
        var panels = PosteriorsFigure.Of(fit.Marginals(context)).Panels;
        return
        [
            .. panels.Select(
                (panel, column) =>
                    panel with
                    {
                        Title = "",
                        Subtitle = "",
                        Y = column == 0 ? panel.Y : panel.Y with { Title = "" },
                    }
            ),
        ];
    }
}
