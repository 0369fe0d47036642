using System.Xml.Linq;
using FlowKin.Reporting.Drawing;
using SkiaSharp;

namespace FlowKin.Reporting.Tests;

public class FigureTests
{
    [Fact]
    public void Figures_drawn_on_several_threads_match_one_drawn_alone()
    {
        Figure figure = Examples.Named("gallery", 1);
        (string svg, byte[] png) = (figure.ToSvg(), figure.ToPng(48));

        (string Svg, byte[] Png)[] copies =
        [
            .. Enumerable
                .Range(0, 6)
                .AsParallel()
                .WithDegreeOfParallelism(3)
                .Select(_ => (figure.ToSvg(), figure.ToPng(48))),
        ];

        Assert.All(copies, copy => Assert.Equal(svg, copy.Svg));
        Assert.All(copies, copy => Assert.Equal(png, copy.Png));
    }

    [Fact]
    public void The_embedded_font_has_the_symbols_of_the_field()
    {
        using SKFont font = Typeface.Font(12);

        Assert.DoesNotContain((ushort)0, font.GetGlyphs("βλσξρθµμ≤≥±×−→←↔…²³é"));
        Assert.Equal("FlowKin Sans", font.Typeface.FamilyName);
    }

    [Fact]
    public void A_Greek_title_leaves_ink_in_the_png()
    {
        static int Ink(string title)
        {
            using SKBitmap bitmap = SKBitmap.Decode(new Figure("", title, "", []) { Width = 100, Height = 10 }.ToPng());
            return bitmap.Pixels.Count(pixel => pixel.Red < 128);
        }

        Assert.Equal(0, Ink(""));
        Assert.InRange(Ink("βλσξ"), 100, 1000);
    }

    [Theory]
    [InlineData("<b>a & b</b>", "<b>a & b</b>")]
    [InlineData("gfp_{2}^{x}", "gfp_{2}^{x}")]
    [InlineData("a\u0001b\nc\uFFFFd", "a b c d")]
    public void A_name_stays_text_wherever_it_is_drawn(string name, string shown)
    {
        var panel = new Panel(
            name,
            new Axis(name),
            new Axis("") { Categories = [name] },
            [new Line(name, [0, 1], [0, 0]), new TextShape(0.5, 0, name)]
        );

        Assert.Equal(6, Texts(new Figure("", name, "", [panel])).Count(text => text == shown));
    }

    [Fact]
    public void A_subscript_is_smaller_and_lower()
    {
        TextRun[] runs = [.. TextRun.Split((Label.Subscript("λ", "act") + " > 0").Encoded, 20)];

        Assert.Equal([new("λ", 20, 0), new("act", 15, 4), new TextRun(" > 0", 20, 0)], runs);
    }

    [Fact]
    public void Only_a_synthetic_figure_is_marked()
    {
        Assert.Contains("synthetic data", Texts(Examples.Plot() with { Synthetic = true }));
        Assert.DoesNotContain("synthetic data", Texts(Examples.Plot()));
    }

    [Fact]
    public void A_large_scatter_is_thinned_over_its_whole_length()
    {
        double[] values = [.. Enumerable.Range(0, 200_000).Select(i => (double)i)];
        Figure figure = Examples.Plot(new Scatter("events", values, values));

        Assert.Equal(2000, figure.ToData().X.Length);
        Assert.Equal(199_900, figure.ToData().X[^1]);
        Assert.InRange(figure.ToSvg().Length, 0, 100_000);
    }

    [Theory]
    [InlineData(new double[0])]
    [InlineData(new[] { 0.0, 0.0 })]
    [InlineData(new[] { 7.0, 7.0, 7.0 })]
    [InlineData(new[] { 1.0, 1.0000000000000002 })]
    [InlineData(new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity })]
    [InlineData(new[] { -3, double.NaN, 2, double.MaxValue, double.MinValue, double.Epsilon })]
    public void Degenerate_data_gives_finite_coordinates_on_every_scale(double[] values)
    {
        Series[] series =
        [
            new Line("line", values, values),
            new Scatter("scatter", values, values),
            new Band("band", values, values, values),
            new Histogram("histogram", values, values),
            new Intervals("intervals", [.. values.Select(value => new Estimate(value, value, value, value))]),
            new FilledContours("contours", values, values, new double[values.Length, values.Length]),
            .. values.SelectMany(value =>
                new Series[]
                {
                    ReferenceLine.Vertical("", value),
                    new ArrowShape(value, 1, 1, value),
                    new EllipseShape(value, value, 1, 1, "e"),
                }
            ),
        ];
        Scale[] scales = [Scale.Linear, Scale.Log, Scale.Asinh(5)];
        var figure = new Figure(
            "",
            "",
            "",
            [
                .. scales.Select(
                    (scale, i) => new Panel("", new("x") { Scale = scale }, new("y") { Scale = scale }, series).At(0, i)
                ),
            ]
        );

        Assert.All(FigureLayout.Draw(figure).Marks.OfType<PathMark>(), mark =>
            Assert.Matches("^[MLAhz0-9. -]+$", mark.Path)
        );
        Assert.NotEmpty(figure.ToPng(24));
    }

    [Fact]
    public void The_data_has_a_row_for_each_bin_and_interval()
    {
        Series[] series =
        [
            new Histogram("cells", [0, 2, 6], [5, 7]),
            new Intervals("f", [new(1, 0.3, 0.2, 0.5)]) { Horizontal = true },
        ];
        var panel = new Panel("Title", new Axis("x"), new Axis("") { Categories = ["slow", "fast"] }, series)
        {
            Letter = "b",
        };

        FigureData data = new Figure("", "", "", [panel]).ToData();

        Assert.Equal(["(b) Title", "(b) Title", "(b) Title"], data.Panel);
        Assert.Equal(["cells", "cells", "f"], data.Series);
        Assert.Equal(["", "", "fast"], data.Category);
        Assert.Equal([1, 4, 0.3], data.X);
        Assert.Equal([5, 7, 1], data.Y);
        Assert.Equal([0, 2, 0.2], data.Low);
        Assert.Equal([2, 6, 0.5], data.High);
    }

    [Fact]
    public void The_outline_lists_panels_axes_and_series() =>
        Assert.Equal(
            """
            plot: Plot
              panel (1) Panel at row 0, column 0, span 1x1
                x: x [linear]
                y: y [linear]
                Line λ_act

            """,
            Examples.Plot(new Line(Label.Subscript("λ", "act"), [1], [2])).ToOutline()
        );

    private static string[] Texts(Figure figure) =>
        [
            .. XDocument
                .Parse(figure.ToSvg())
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(text => text.Value),
        ];
}
