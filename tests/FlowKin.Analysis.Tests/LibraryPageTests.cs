using System.Text.RegularExpressions;
using FlowKin.Cytometry;
using FlowKin.Kinetics;

namespace FlowKin.Analysis.Tests;

/// <summary>Runs the code of docs/library.md, which stands here between the marks.</summary>
public sealed partial class LibraryPageTests
{
    [Fact]
    public void The_first_example_finds_a_synthetic_slow_gene()
    {
        const double DoublingTimeHours = 1.5;
        using var folder = new ScratchFolder();
        var tubeFile = folder.PathOf("tube.fcs");
        var controlFile = folder.PathOf("control.fcs");
        SyntheticEvents.Write(tubeFile, SyntheticEvents.SlowGene());
        SyntheticEvents.Write(controlFile, SyntheticEvents.Control());

        // The page begins.
        static EventColumns Read(string path)
        {
            var data = FcsReader.Read(path)[0];
            return new EventColumns(
                Fluorescence: data.Scaled("FL1-A").Values,
                Size: data.Scaled("FSC-A").Values,
                Granularity: data.Scaled("SSC-A").Values
            );
        }

        var options = new TubeOptions { Xi = 2, DoublingTimeHours = 1.5 };
        var result = TubeAnalysis.Fit(Read(tubeFile), Read(controlFile), options);

        Console.WriteLine(result.Verdict);
        var active = result.Estimates["f_active"];
        if (result.Converged && active.Identified)
        {
            Console.WriteLine($"Active {active.Median:P0} of the time ({active.Q05:P0} to {active.Q95:P0})");
        }
        // The page ends.

        Assert.Equal(TubeVerdict.SwitchingNeeded, result.Verdict);
        Assert.True(result.Converged);
        Assert.True(result.DividedBySize);
        Assert.True(active.Identified);
        Assert.InRange(active.Median, 0.45, 0.55);
        var beta = result.Estimates["beta"];
        Assert.Equal("molecules/h", beta.Unit);
        Assert.InRange(beta.Median * DoublingTimeHours / SyntheticEvents.Production, 0.9, 1.1);
        Assert.InRange(result.Estimates["lambda_act"].Median * DoublingTimeHours / SyntheticEvents.SlowRate, 0.8, 1.25);
    }

    [Fact]
    public void The_second_example_gives_the_mean_of_a_growing_culture()
    {
        // The page begins.
        var rates = new Switching(Activation: 0.5, Inactivation: 2);
        var cycle = new CellCycle(Variation: 0.2, Division.Symmetric);
        var gene = new CellKinetics(Production: 1000, rates, cycle);

        var law = SignalLaw.Of(gene, new LawOptions { Variation = 0.1 });

        var dimShare = law.Cdf(100);
        Console.WriteLine($"The mean is {law.Mean:F0} proteins, and {dimShare:P0} of the cells hold under 100");
        // The page ends.

        // Production balances dilution by growth.
        Assert.Equal(1000 * 0.2 / cycle.GrowthRate, law.Mean, tolerance: 1e-6);
        Assert.InRange(dimShare, 0.01, law.Cdf(law.Mean));
    }

    [Fact]
    public void The_page_shows_the_code_that_runs_here()
    {
        var page = File.ReadAllText(Checkout.PathOf("docs/library.md")).ReplaceLineEndings("\n");
        var source = File.ReadAllText(Checkout.PathOf("tests/FlowKin.Analysis.Tests/LibraryPageTests.cs"));

        var shown = CodeBlock().Matches(page).Select(block => block.Groups["code"].Value).ToList();
        var marked = MarkedPart().Matches(source.ReplaceLineEndings("\n"));

        Assert.Equal(2, shown.Count);
        Assert.Equal(marked.Select(part => Indent().Replace(part.Groups["code"].Value, "")), shown);
    }

    [GeneratedRegex("```csharp\n(?<code>.*?)```", RegexOptions.Singleline, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(
        @"// The page begins\.\n(?<code>.*?) *// The page ends\.",
        RegexOptions.Singleline,
        matchTimeoutMilliseconds: 10_000
    )]
    private static partial Regex MarkedPart();

    [GeneratedRegex("^ {8}", RegexOptions.Multiline, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Indent();
}
