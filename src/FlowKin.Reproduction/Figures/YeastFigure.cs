using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Reproduction;

/// <summary>The paper's experiment: its cells, its posteriors and its active fractions, one below another.</summary>
internal static class YeastFigure
{
    private const int Bins = 120;
    private const int Columns = 4;
    private const int RowsOfCells = 3;
    private const int RowsPerCondition = 2;
    private const int RowsOfFractions = 2;
    private const string Caption =
        "(a) The kept cells, and the fitted flows. "
        + "(b) Posteriors and their priors, each scaled to its own peak; the conditions share β. "
        + "(c) The share of time that the gene is active.";

    /// <param name="marginals">The shared β first.</param>
    /// <param name="fractions">One for each condition.</param>
    public static Figure From(
        ExperimentFit fit,
        IReadOnlyList<Marginal> marginals,
        IReadOnlyList<ActiveFractionDraws> fractions
    )
    {
        var rowsAboveFractions = RowsOfCells + (RowsPerCondition * fractions.Count);
        var timeActive = ActiveFractionFigure.From(fractions).Panels[0] with
        {
            Title = "Time spent active",
            Letter = "c",
            OwnLegend = true,
        };
        Panel[] panels =
        [
            Distributions(fit).At(row: 0, column: 0, RowsOfCells, Columns),
            .. Posteriors(marginals),
            timeActive.At(rowsAboveFractions, column: 0, RowsOfFractions, Columns),
        ];
        return new Figure(Name: "experiment", Title: "The yeast experiment", Caption, panels)
        {
            Height = 80 * (rowsAboveFractions + RowsOfFractions),
        };
    }

    /// <summary>β loses its row, and stands to the left of the first condition's parameters.</summary>
    private static IEnumerable<Panel> Posteriors(IReadOnlyList<Marginal> marginals)
    {
        foreach (var (index, panel) in PosteriorsFigure.Of(marginals).Panels.Index())
        {
            var condition = Math.Max(panel.Row - 1, 0);
            var row = RowsOfCells + (RowsPerCondition * condition);
            if (index == 0)
            {
                var beta = panel with { Subtitle = "", Letter = "b" };
                yield return beta.At(row, column: 0, RowsPerCondition);
            }
            else
            {
                var parameter = panel with { Subtitle = "", Y = panel.Y with { Title = "" } };
                yield return parameter.At(row, panel.Column + 1, RowsPerCondition);
            }
        }
    }

    private static Panel Distributions(ExperimentFit fit)
    {
        var scale = fit.Axis.Scale;
        var control = new Sample(fit.ControlCells, scale);
        Sample[] samples = [.. fit.Conditions.Select(condition => new Sample(condition.Cells, scale))];
        var range = ValueRange.Covering([control, .. samples], scale);

        var controlHistogram = control.Histogram("control", range, Bins);
        List<Series> series = [controlHistogram with { Colour = Colour.Grey }];
        foreach (var (index, condition) in fit.Conditions.Index())
        {
            var histogram = samples[index].Histogram(condition.Name, range, Bins);
            series.Add(histogram with { Colour = Colour.Nth(index + 2) });
        }

        foreach (var condition in fit.Conditions)
        {
            var curve = Density.Curve("fit", condition.FlowCdf, range);
            series.Add(curve with { Colour = Colour.Black, Thickness = 1 });
        }

        var intensityAxis = range.ToAxis(fit.Axis.Channel, "a.u.");
        return new Panel("Fluorescence", intensityAxis, new Axis("density", "per decade"), series)
        {
            Letter = "a",
            OwnLegend = true,
        };
    }
}
