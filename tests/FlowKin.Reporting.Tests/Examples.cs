using FlowKin.Reporting.Experiment;

namespace FlowKin.Reporting.Tests;

/// <summary>Plausible data for every figure.</summary>
internal static class Examples
{
    private static readonly FluorescenceAxis Green = new("FL1-A", Scale.Asinh(150));

    public static Figure Named(string name, int conditions)
    {
        var random = new Random(1);
        int[] each = [.. Enumerable.Range(0, conditions)];
        return name switch
        {
            "cleaning" => CleaningFigure.From([.. each.Select(i => Cleaned(random, i))]),
            "beads" => BeadsFigure.From([.. each.Take(2).Select(i => Beads(random, calibrated: i == 0))]),
            "autofluorescence" => AutofluorescenceFigure.From(new(Green, Cells(random, 1, 8000), Cdf(1))),
            "fit" => FitFigure.From(new(Green, Cells(random, 1, 8000), [.. each.Select(i => Fit(random, i))])),
            "posteriors" => PosteriorsFigure.From(
                new(
                    TimeUnit.Hour,
                    "molecules",
                    new(Spread(random, 4e5, 0.2, 2000), Prior: null, 3.8e5),
                    [.. each.Select(i => Draws(random, i))]
                )
            ),
            "active_fraction" => ActiveFractionFigure.From([
                .. each.Select(i => new ActiveFractionDraws(
                    Condition(i),
                    Spread(random, 0.01 * Math.Pow(1.5, i), 0.1, 500),
                    0.011 * Math.Pow(1.5, i)
                )),
            ]),
            "traces" => TracesFigure.From([
                Trace(random, "", Symbols.Production, 4e5),
                .. each.SelectMany(i => Traces(random, Condition(i))),
            ]),
            _ => Gallery(),
        };
    }

    /// <summary>A log-logistic sample, whose CDF is closed-form.</summary>
    public static double[] Spread(Random random, double median, double width, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => median * Math.Pow((1 / random.NextDouble()) - 1, width))];

    public static Figure Plot(params IReadOnlyList<Series> series) =>
        new("plot", "Plot", "", [new Panel("Panel", new Axis("x"), new Axis("y"), series)]);

    private static string Condition(int index) =>
        index == 1 ? "glucose_limited_chemostat_0.23_per_hour_replicate_B" : $"dapg_{Numerals.Fixed(15 * index, 0)}";

    private static double[] Cells(Random random, double brightness, int count) =>
        [.. Spread(random, 900 * brightness, 0.2, count).Select(value => value - 600)];

    private static Func<double, double> Cdf(double brightness) =>
        value => value <= -600 ? 0 : 1 / (1 + Math.Pow((value + 600) / (900 * brightness), -5));

    private static ConditionFit Fit(Random random, int i) =>
        new(
            Condition(i),
            Cells(random, 2 + (3 * i), 8000),
            Cells(random, 2.02 + (3 * i), 20000),
            Cdf(2.01 + (3 * i)),
            0.021
        );

    private static CleanedSample Cleaned(Random random, int index)
    {
        double[] size = Spread(random, 4e5, 0.3, 5000);
        double[] Along(double slope, double width) =>
            [.. size.Zip(Spread(random, slope, width, size.Length), (a, b) => a * b)];
        string?[] reasons =
        [
            .. size.Select(
                (value, i) =>
                    value < 1.5e5 ? "low scatter"
                    : i % 17 == 0 ? "doublet"
                    : value > 1.3e6 ? "outlier"
                    : null
            ),
        ];
        double[] height = [.. Along(1, 0.04).Select((value, i) => i % 17 == 0 ? value / 2 : value)];
        return new(
            Condition(index),
            reasons,
            new("FSC-A", size),
            new("FL1-A", Cells(random, 1 + index, size.Length)),
            new("FSC-H", height),
            index == 2 ? null : new("SSC-A", Along(0.1, 0.15))
        );
    }

    private static BeadSample Beads(Random random, bool calibrated)
    {
        double[] stated = [0, 792, 2079, 6588, 16471, 47497, 137049, 271647];
        BeadPeak[] peaks =
        [
            .. stated.Select(value => new BeadPeak(
                Math.Min(0.06 * (value + 150), 9910),
                calibrated ? value : null,
                calibrated && value < 2e5
            )),
        ];
        double[] events =
        [
            .. stated
                .SelectMany(value => Spread(random, 0.06 * (value + 150), 0.03, 1000))
                .Select(value => Math.Min(value, 9910)),
        ];
        return new("beads.fcs", new("FL1", Scale.Log), events, peaks, calibrated ? new(0.06, 0.0012, 150) : null);
    }

    private static ConditionDraws Draws(Random random, int index) =>
        new(
            Condition(index),
            new(Spread(random, 0.1 * (index + 1), 0.02, 2000), Spread(random, 0.2, 1, 4000)),
            new(Spread(random, 5, 0.2, 2000), Spread(random, 1, 1.3, 4000), Truth: 4),
            new(Spread(random, 0.2, 0.25, 2000), Spread(random, 0.2, 0.28, 4000))
        );

    private static ParameterTrace[] Traces(Random random, string condition) =>
        [
            Trace(random, condition, Symbols.Activation, 0.1),
            Trace(random, condition, Symbols.Inactivation, 5),
            Trace(random, condition, Symbols.CycleVariation, 0.2),
        ];

    private static ParameterTrace Trace(Random random, string condition, Label symbol, double median) =>
        new(
            condition,
            symbol,
            "per hour",
            [.. Enumerable.Range(0, 4).Select(_ => Spread(random, median, median < 0.15 ? 0.01 : 0.15, 1000))],
            1.004,
            1830
        );

    /// <summary>The series that none of the experiment's figures uses.</summary>
    private static Figure Gallery()
    {
        double[] grid = [.. Enumerable.Range(0, 41).Select(i => (i / 10.0) - 2)];
        double[,] ridge = new double[grid.Length, grid.Length];
        foreach ((int i, int j) in grid.Index().SelectMany(x => grid.Index().Select(y => (x.Index, y.Index))))
        {
            ridge[i, j] = Math.Exp(-(grid[i] * grid[i]) - (3 * Math.Pow(grid[j] - (0.5 * grid[i] * grid[i]), 2)));
        }

        var contours = new FilledContours("posterior", grid, grid, ridge);
        Series[] shapes =
        [
            new BoxShape(2, 3, 3, 1.6, Label.Lines("inactive", "σ ≤ 1 ± ξ")),
            new EllipseShape(8, 3, 3, 1.6, "active → β") { Fill = Colour.Orange.Tint(0.4) },
            new ArrowShape(3.6, 3, 6.4, 3),
            new TextShape(5, 3.5, Symbols.Activation),
        ];
        Series[] curves =
        [
            new Band("90% band", grid, [.. grid.Select(x => Math.Exp(x) / 2)], [.. grid.Select(x => 2 * Math.Exp(x))]),
            new Line("median", grid, [.. grid.Select(Math.Exp)]) { Dash = Dash.Dashed },
            new Intervals("measured", [new(-1, 0.4, 0.2, 0.9), new(1, 3, 2, 4)]) { Colour = Colour.Vermilion },
        ];
        Panel[] panels =
        [
            Panel.Schematic("Schematic", 10, 6, shapes) with
            {
                Letter = "a",
            },
            new Panel("Band", new("time", "h"), new("G") { Scale = Scale.Log }, curves)
            {
                Letter = "b",
                OwnLegend = true,
            }.At(0, 1),
            new Panel("Heat map", new("ln β"), new("ln σ"), [contours with { InLegend = false }]) { Letter = "c" }.At(
                1,
                0
            ),
            new Panel(
                "Regions",
                new("ln β"),
                new("ln σ"),
                [contours with { Levels = [new(0.5, "50%"), new(0.1, "90%")] }]
            )
            {
                Letter = "d",
                OwnLegend = true,
            }.At(1, 1),
        ];
        return new("gallery", "Gallery", "Other series.", panels) { Height = 440 };
    }
}
