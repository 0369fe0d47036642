using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Figures;

internal sealed record DrawExperiment(DrawFit Fit, PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var posteriors = PosteriorsFigure
            .Of(View.Marginals(context))
            .Panels.Select(panel => panel with { Subtitle = "" })
            .Select(
                (panel, index) =>
                    (index == 0 ? panel with { Letter = "b" } : panel with { Y = panel.Y with { Title = "" } }).At(
                        3 + (2 * Math.Max(panel.Row - 1, 0)),
                        index == 0 ? 0 : panel.Column + 1,
                        2
                    )
            );
        var active = ActiveFractionFigure.From(View.ActiveFractions(context)).Panels[0] with
        {
            Title = "Time spent active",
            Letter = "c",
            OwnLegend = true,
        };
        return new(
            "experiment",
            "The yeast experiment",
            "(a) The kept cells, and the fitted flows. (b) Posteriors and their priors, each scaled to its own peak; the conditions share β. (c) The share of time that the gene is active.",
            [
                Distributions(Fit.Read(context)).At(0, 0, 3, 4),
                .. posteriors,
                active.At(3 + (2 * View.Conditions.Count), 0, 2, 4),
            ]
        )
        {
            Height = 80 * (5 + (2 * View.Conditions.Count)),
        };
    }

    private static Panel Distributions(ExperimentFit fit)
    {
        var control = new Sample(fit.ControlCells, fit.Axis.Scale);
        Sample[] cells = [.. fit.Conditions.Select(condition => new Sample(condition.Cells, fit.Axis.Scale))];
        var range = ValueRange.Covering([control, .. cells], fit.Axis.Scale);
        Series[] series =
        [
            control.Histogram("control", range, 120) with
            {
                Colour = Colour.Grey,
            },
            .. fit.Conditions.Select(
                (condition, index) =>
                    cells[index].Histogram(condition.Name, range, 120) with
                    {
                        Colour = Colour.Nth(index + 2),
                    }
            ),
            .. fit.Conditions.Select(condition =>
                Density.Curve("fit", condition.FlowCdf, range) with
                {
                    Colour = Colour.Black,
                    Thickness = 1,
                }
            ),
        ];
        return new("Fluorescence", range.ToAxis(fit.Axis.Channel, "a.u."), new Axis("density", "per decade"), series)
        {
            Letter = "a",
            OwnLegend = true,
        };
    }
}

internal sealed record DrawProjections(ChannelParameters Channels, IReadOnlyList<Named<StoredSample>> Samples)
    : DrawCleaning(Channels, Samples)
{
    protected override Figure Draw(TaskContext context) => CleaningFigure.ByProjection(Read(context));
}
