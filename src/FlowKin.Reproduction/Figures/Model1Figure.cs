using FlowKin.Kinetics;
using FlowKin.Reporting;

namespace FlowKin.Reproduction;

internal static class Model1Figure
{
    private const double LeastShownShareOfPeak = 2e-3;
    private const string Caption =
        "(a) The model. (b) The flow, 50,000 simulated cells and the exact law. "
        + "(c) The posterior of β from ever more cells, by the flow and by the exact law.";

    private static readonly Colour[] ColoursBySize =
    [
        Colour.SkyBlue,
        Colour.BluishGreen,
        Colour.ReddishPurple,
        Colour.DeepBlue,
    ];

    /// <param name="gridsByTruth">For each number of cells, the flow's posterior and then the exact one.</param>
    public static Figure From(SimulatedStudy study, IReadOnlyList<GridMasses[]> gridsByTruth)
    {
        Panel[] posteriors = [.. study.Samples.Zip(gridsByTruth, (sample, grids) => Posteriors(sample.Truth, grids))];
        Panel[] panels =
        [
            .. StudyPanels.Top(study, ExactLaw),
            .. StudyPanels.Across(posteriors, StudyPanels.RowsAbovePosteriors, rowSpan: 4, letter: "c"),
        ];
        return new Figure(Name: "model1", Title: "Model 1, regular division", Caption, panels) { Height = 540 };
    }

    private static Line ExactLaw(double[] truth, ValueRange range)
    {
        var production = Math.Exp(truth[0]);
        double[] counts = [.. range.Divide(200).Select(count => Math.Max(Math.Round(count), 0)).Distinct()];
        var probabilities = Array.ConvertAll(counts, count => ExactResults.RegularProbability((long)count, production));
        return AsExact(new Line("exact", counts, probabilities));
    }

    private static Line AsExact(Line line) =>
        line with
        {
            Name = "exact",
            Colour = Colour.Black,
            Thickness = 0.9,
            Dash = Dash.Dashed,
        };

    private static Panel Posteriors(double[] truth, GridMasses[] grids)
    {
        List<Series> series = [];
        foreach (var (index, grid) in grids.Index())
        {
            var line = DensityOfProduction(grid);
            series.Add(grid.Exact ? AsExact(line) : line with { Colour = ColoursBySize[index / 2], Thickness = 2 });
        }

        series.Add(TrueValue.At(Math.Exp(truth[0])));
        return new Panel("", StudyPanels.ProductionAxis, new Axis("posterior density") { Minimum = 0 }, series);
    }

    /// <summary>The grid is even in ln β, so the density of β is the mass over the step and over β.</summary>
    private static Line DensityOfProduction(GridMasses grid)
    {
        var peak = grid.Masses.Max();
        var step = grid.Points[1][0] - grid.Points[0][0];
        List<double> productions = [];
        List<double> densities = [];
        foreach (var (point, mass) in grid.Points.Zip(grid.Masses))
        {
            if (mass > LeastShownShareOfPeak * peak)
            {
                var production = Math.Exp(point[0]);
                productions.Add(production);
                densities.Add(mass / step / production);
            }
        }

        return new Line($"{Numerals.Fixed(grid.Cells, 0)} cells", productions, densities);
    }
}
