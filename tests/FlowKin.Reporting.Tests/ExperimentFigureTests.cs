using FlowKin.Reporting.Drawing;
using FlowKin.Reporting.Experiment;
using OxyPlot;

namespace FlowKin.Reporting.Tests;

public class ExperimentFigureTests
{
    private static readonly FluorescenceAxis Green = new("FL1", Scale.Log);

    [Theory]
    [InlineData("cleaning", 10, 29)]
    [InlineData("beads", 2, 3)]
    [InlineData("autofluorescence", 1, 2)]
    [InlineData("fit", 1, 2)]
    [InlineData("fit", 10, 20)]
    [InlineData("posteriors", 10, 31)]
    [InlineData("active_fraction", 1, 1)]
    [InlineData("active_fraction", 10, 1)]
    [InlineData("traces", 10, 31)]
    public void No_text_is_clipped_or_overlaps_other_text(string name, int conditions, int panels)
    {
        Figure figure = Examples.Named(name, conditions) with { Synthetic = true };

        Assert.Equal((name, panels), (figure.Name, figure.Panels.Count));
        AssertTextIsClear(figure);
    }

    [Fact]
    public void Courses_of_any_shape_share_a_figure_without_overlap()
    {
        (int Pulses, int States)[] shapes = [(4, 3), (1, 2), (2, 3), (3, 1), (1, 3), (9, 2)];

        Figure figure = SharesFigure.From(
            "FL1",
            [.. shapes.Select(shape => SyntheticPulses.Shares(shape.Pulses, shape.States))]
        );

        // Of nine pulses eight are shown, and each gene that switches has a diagram.
        Assert.Equal(4 + 1 + 2 + 3 + 1 + 8 + 5, figure.Panels.Count);
        AssertTextIsClear(figure);
    }

    [Fact]
    public void A_ridgeline_gives_each_pulse_a_panel_and_a_long_course_days()
    {
        Figure figure = CourseFigures.Ridgeline(
            Green,
            [SyntheticPulses.Cells(pulses: 2), SyntheticPulses.Cells(pulses: 4)]
        );

        Assert.Equal([0, 0, 1, 1, 1, 1], figure.Panels.Select(panel => panel.Row));
        Assert.Equal("treated for 1 day", figure.Panels[1].Subtitle.ToString());
        Assert.Equal(["0", "2", "5", "7", "12", "16.7"], figure.Panels[1].Y.Categories);
        AssertTextIsClear(figure);
    }

    [Theory]
    [InlineData(new double[0])]
    [InlineData(new[] { 0.0, 0.0 })]
    [InlineData(new[] { 7.0, 7.0 })]
    [InlineData(new[] { double.NaN, double.PositiveInfinity, -1 })]
    public void Every_figure_draws_from_degenerate_data(double[] values)
    {
        var channel = new Channel("FSC", values);
        var draws = new ParameterDraws(values, values);
        Figure[] figures =
        [
            CleaningFigure.From([new("a", new string?[values.Length], channel, channel)]),
            BeadsFigure.From([
                new(
                    "a",
                    Green,
                    values,
                    [.. values.Select(value => new BeadPeak(value, value, Used: true))],
                    new(double.NaN, double.NaN, 0)
                ),
            ]),
            AutofluorescenceFigure.From(new(Green, values, _ => double.NaN)),
            FitFigure.From(new(Green, values, [new("a", values, values, _ => 0, double.NaN)])),
            PosteriorsFigure.From(new(TimeUnit.Cycle, "a.u.", draws, [new("a", draws, draws, draws)])),
            ActiveFractionFigure.From([new("a", values)]),
            TracesFigure.From([new("", Symbols.Production, "", [values], double.NaN, 0)]),
        ];

        Assert.All(figures, figure =>
            Assert.All(FigureLayout.Draw(figure).Marks.OfType<PathMark>(), mark =>
                Assert.Matches("^[MLAhz0-9. -]+$", mark.Path)
            )
        );
    }

    [Fact]
    public void The_largest_residual_is_the_KS_distance()
    {
        double[] cells = [.. Enumerable.Range(0, 1000).Select(i => 100.0 + i)];
        double[] simulated = [.. cells.Select(value => value + 200)];

        FigureData data = FitFigure.From(new(Green, cells, [new("a", cells, simulated, _ => 0, 0.2)])).ToData();

        Assert.Equal(0.2, data.Y.Where((_, i) => data.Series[i] == "cells − posterior simulations").Max(), 1e-9);
    }

    [Fact]
    public void Cleaning_shows_a_rare_reason_and_a_negative_value()
    {
        double[] values = [-40, .. Examples.Spread(new Random(1), 1000, 0.2, 20_000)];
        string?[] reasons = new string?[values.Length];
        reasons[0] = "invalid";

        Panel panel = Assert.Single(
            CleaningFigure.From([new("a", reasons, new("FSC", values), new("FL1", values))]).Panels
        );

        Assert.Equal(-40, Assert.Single(panel.Series.Single(series => series.Name == "invalid").Data()).Y);
        Assert.True(panel.X.Scale.Shows(-40) && panel.Y.Scale.Shows(-40));
    }

    [Fact]
    public void A_failed_calibration_shows_its_peaks_and_no_line()
    {
        Figure figure = BeadsFigure.From([
            new("a", Green, [9, 10, 11, 99, 100], [new(10, 0, Used: false), new(100, 500, Used: false)], Fit: null),
        ]);

        Assert.Equal("Calibration failed", figure.Panels[1].Title);
        Assert.Equal(
            ["blank peak, left out", "peak left out"],
            figure.Panels[1].Series.Select(series => series.Name.ToString())
        );
        Assert.True(figure.Panels[1].X.Scale.Shows(0));
    }

    private static bool Holds(OxyRect outer, OxyRect inner) =>
        outer.Contains(inner.TopLeft) && outer.Contains(inner.BottomRight);

    private static void AssertTextIsClear(Figure figure)
    {
        Picture picture = FigureLayout.Draw(figure);
        var page = new OxyRect(0, 0, picture.Width, picture.Height);
        (TextMark Text, OxyRect Box)[] texts = [.. picture.Marks.OfType<TextMark>().Select(text => (text, Box(text)))];
        Assert.All(texts, text =>
            Assert.True(Holds(page, text.Box) && Holds(text.Text.Clip ?? page, text.Box), text.Text.Runs[0].Text)
        );
        Assert.All(texts, text =>
            Assert.Single(texts, other => other.Box.Intersect(text.Box) is { Width: > 0, Height: > 0 })
        );
    }

    private static OxyRect Box(TextMark text)
    {
        (double width, double size) = (text.Runs.Sum(Typeface.Width), text.Runs[0].Size);
        return text.Degrees == 0
            ? new(text.Origin.X, text.Origin.Y - (0.8 * size), width, size)
            : new(text.Origin.X - (0.8 * size), text.Origin.Y - width, size, width);
    }
}
