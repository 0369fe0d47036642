using System.Text;
using FlowKin.Reporting.Pages;

namespace FlowKin.Reporting.Tests;

public class PageTests
{
    [Fact]
    public void Every_string_stays_text()
    {
        const string Name = "<i>\"{{ β }}";
        Block[] blocks =
        [
            new ParagraphBlock(Name),
            new TableBlock(
                [Name],
                [
                    [Name],
                ],
                Name
            ),
            new FigureBlock(Name, Name, "<svg/>"),
        ];

        string html = new Page(Name, [Name], [Name], [new(Name, blocks)]).ToHtml();

        Assert.DoesNotContain("<i>", html, StringComparison.Ordinal);
        Assert.Equal(12, html.Split("&lt;i&gt;&quot;{{ β }}").Length - 1);
    }

    [Fact]
    public void A_figure_is_held_inside_the_page()
    {
        Figure figure = Examples.Plot();

        string html = new Page("Title", [], [], [new("Fit", [FigureBlock.Of(figure)])]).ToHtml();

        Assert.Contains(
            $"base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(figure.ToSvg()))}\"",
            html,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("://", html, StringComparison.Ordinal);
    }

    [Fact]
    public void Warnings_and_the_synthetic_mark_appear_only_when_given()
    {
        var plain = new Page("Title", ["Lead."], [], []);

        Assert.DoesNotMatch("Warnings|synthetic data", plain.ToHtml());
        Assert.Matches(
            "(?s)synthetic data.*Lead.*Warnings.*Not converged",
            (plain with { Synthetic = true, Warnings = ["Not converged"] }).ToHtml()
        );
    }
}
