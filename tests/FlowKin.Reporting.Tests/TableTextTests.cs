using FlowKin.Reporting.Pages;

namespace FlowKin.Reporting.Tests;

public class TableTextTests
{
    [Theory]
    [InlineData("=1+2", "'=1+2")]
    [InlineData("-glucose", "'-glucose")]
    [InlineData("-0.25", "-0.25")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    public void A_cell_stays_text_in_a_spreadsheet(string cell, string written) =>
        Assert.Equal(
            $"name,n\n{written},1\n",
            new TableBlock(
                ["name", "n"],
                [
                    [cell, "1"],
                ]
            ).ToCsv()
        );

    [Fact]
    public void A_cell_stays_text_in_latex() =>
        Assert.Contains(
            @"{}[5\% \textbackslash{}input\{x\} \& a\_b & $-$0.2 \\",
            new TableBlock(
                ["name", "n"],
                [
                    [@"[5% \input{x} & a_b", "-0.2"],
                ]
            ).ToLatex(),
            StringComparison.Ordinal
        );
}
