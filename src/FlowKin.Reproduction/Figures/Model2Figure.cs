using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Reproduction;

internal static class Model2Figure
{
    private const string Caption =
        "(a) The model. (b) The flow, and 50,000 simulated cells. "
        + "(c) The regions that hold 50% and 95% of the posterior, from a quarter of the cells and from all.";

    public static Figure From(SimulatedStudy study, IReadOnlyList<GridMasses[]> gridsByTruth)
    {
        Panel[] posteriors = [.. study.Samples.Zip(gridsByTruth, (sample, grids) => Posteriors(sample.Truth, grids))];
        Panel[] panels =
        [
            .. StudyPanels.Top(study),
            .. StudyPanels.Across(posteriors, StudyPanels.RowsAbovePosteriors, rowSpan: 4, letter: "c"),
        ];
        return new Figure(Name: "model2", Title: "Model 2, random cycle times", Caption, panels) { Height = 560 };
    }

    private static Panel Posteriors(double[] truth, GridMasses[] grids)
    {
        var regions = grids.Select((grid, index) => Regions(grid, index == 0 ? Colour.Grey : Colour.DeepBlue));
        var mark = new Scatter("true value", [Math.Exp(truth[0])], [Math.Exp(truth[1])])
        {
            Colour = Colour.Vermilion,
            Marker = Marker.Cross,
            Radius = 4,
        };
        var sigmaAxis = new Axis(Symbols.CycleVariation, "CV of cycle time");
        return new Panel("", StudyPanels.ProductionAxis, sigmaAxis, [.. regions, mark]);
    }

    private static FilledContours Regions(GridMasses grid, Colour colour)
    {
        double[] betas = [.. grid.Points.Select(point => Math.Exp(point[0])).Distinct()];
        double[] sigmas = [.. grid.Points.Select(point => Math.Exp(point[1])).Distinct()];
        var masses = new double[betas.Length, sigmas.Length];
        foreach (var (index, mass) in grid.Masses.Index())
        {
            masses[index / sigmas.Length, index % sigmas.Length] = mass;
        }

        return new FilledContours("", betas, sigmas, masses)
        {
            Levels = [LevelHolding(grid, share: 0.95), LevelHolding(grid, share: 0.5)],
            Colour = colour,
        };
    }

    /// <summary>The edge of the smallest region that holds this share of the posterior.</summary>
    private static ContourLevel LevelHolding(GridMasses grid, double share)
    {
        double[] descending = [.. grid.Masses.OrderDescending()];
        var last = 0;
        var held = descending[0];
        while (held < share)
        {
            last++;
            held += descending[last];
        }

        var name = $"{Numerals.Fixed(grid.Cells, 0)} cells, {Numerals.Fixed(100 * share, 0)}%";
        return new ContourLevel(descending[last], name);
    }
}
