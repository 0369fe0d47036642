using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;

namespace FlowKin.Stages.Paper.Figures;

internal sealed record DrawExperiment(DrawFit Fit, Units Units, IReadOnlyDictionary<string, double> Truths) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        string[] conditions = [.. Fit.Conditions.Select(condition => condition.Name)];
        var draws = new PosteriorColumns(context.Input("estimates"), Truths);
        var posteriors = PosteriorsFigure.From(draws.Rates(conditions, Units)).Panels.Select(panel => panel with { Subtitle = "" })
            .Select((panel, index) => (index == 0 ? panel with { Letter = "b" } : panel with { Y = panel.Y with { Title = "" } }).At(3 + (2 * Math.Max(panel.Row - 1, 0)), index == 0 ? 0 : panel.Column + 1, 2));
        var active = ActiveFractionFigure.From(draws.ActiveFractions(conditions)).Panels[0] with { Title = "Time spent active", Letter = "c", OwnLegend = true };
        return new(
            "experiment",
            "The yeast experiment",
            "(a) The kept cells, and the fitted flows. (b) Posteriors and their priors, each scaled to its own peak; the conditions share β. (c) The share of time that the gene is active.",
            [Distributions(Fit.Read(context)).At(0, 0, 3, 4), .. posteriors, active.At(3 + (2 * conditions.Length), 0, 2, 4)])
        {
            Height = 80 * (5 + (2 * conditions.Length)),
        };
    }

    private static Panel Distributions(ExperimentFit fit)
    {
        var control = new Sample(fit.ControlCells, fit.Axis.Scale);
        Sample[] cells = [.. fit.Conditions.Select(condition => new Sample(condition.Cells, fit.Axis.Scale))];
        var range = ValueRange.Covering([control, .. cells], fit.Axis.Scale);
        Series[] series =
        [
            control.Histogram("control", range, 120) with { Colour = Colour.Grey },
            .. fit.Conditions.Select((condition, index) => cells[index].Histogram(condition.Name, range, 120) with { Colour = Colour.Nth(index + 2) }),
            .. fit.Conditions.Select(condition => Density.Curve("fit", condition.FlowCdf, range) with { Colour = Colour.Black, Thickness = 1 }),
        ];
        return new("Fluorescence", range.ToAxis(fit.Axis.Channel, "a.u."), new Axis("density", "per decade"), series) { Letter = "a", OwnLegend = true };
    }
}
