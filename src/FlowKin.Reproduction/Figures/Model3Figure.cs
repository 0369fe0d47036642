using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Reproduction;

internal static class Model3Figure
{
    private const int RowsPerTruth = 3;
    private const string Caption =
        "(a) The model. (b) The flow, and 50,000 simulated cells. "
        + "(c) Posteriors by MCMC, each scaled to its own peak. The rows are the truths of (b), from left to right.";

    public static Figure From(SimulatedStudy study, IReadOnlyList<IReadOnlyList<Marginal>> marginalsByTruth)
    {
        List<Panel> panels = [.. StudyPanels.Top(study)];
        var row = StudyPanels.RowsAbovePosteriors;
        foreach (var (index, marginals) in marginalsByTruth.Index())
        {
            var letter = index == 0 ? "c" : "";
            panels.AddRange(StudyPanels.Across(Posteriors(marginals), row, RowsPerTruth, letter));
            row += RowsPerTruth;
        }

        return new Figure(Name: "model3", Title: "Model 3, a switching gene in budding cells", Caption, panels)
        {
            Height = 49 * row,
        };
    }

    private static List<Panel> Posteriors(IReadOnlyList<Marginal> marginals)
    {
        List<Panel> panels = [];
        foreach (var (column, panel) in PosteriorsFigure.Of(marginals).Panels.Index())
        {
            var densityAxis = column == 0 ? panel.Y : panel.Y with { Title = "" };
            panels.Add(panel with { Title = "", Subtitle = "", Y = densityAxis });
        }

        return panels;
    }
}
