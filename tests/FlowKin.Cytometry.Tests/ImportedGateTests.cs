using FlowKin.Cytometry.Gates;

namespace FlowKin.Cytometry.Tests;

/// <summary>Against ISAC's compliance set, FlowJo's own counts, and workspaces for a synthetic file of 100 events.</summary>
public sealed class ImportedGateTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public ImportedGateTests() =>
        FcsWriter.Write(
            _folder.PathOf("a.fcs"),
            [new("X", [.. Enumerable.Range(0, 100).Select(value => (double)value)])],
            new Dictionary<string, string> { ["$FIL"] = "tube 7.fcs" }
        );

    [RealDataFact]
    public void Every_event_of_the_compliance_set_is_classed_as_its_truth_says()
    {
        var events = FcsReader.Read(RealData.PathOf("gates/gating-ml/data1.fcs"))[0];
        var tree = GateFile
            .Read(RealData.PathOf("gates/gating-ml/gml_all_gates.xml"))
            .For("data1.fcs", events.Metadata);
        var classifier = tree.Over(events);

        Assert.Equal(49, tree.Populations.Count);
        Assert.All(tree.Populations, population =>
        {
            var truth = File.ReadAllLines(RealData.PathOf($"gates/gating-ml/truth/Results_{population.Key}.txt"));
            Assert.Equal(
                truth.Where(line => line.Length > 0).Select(line => line.Trim() == "1"),
                classifier.Members(population)
            );
        });
    }

    [RealDataFact]
    public void The_counts_are_those_that_FlowJo_stored()
    {
        var workspaces = Directory.GetFiles(RealData.PathOf("gates/flowjo"), "*.wsp");

        Assert.NotEmpty(workspaces);
        Assert.All(workspaces, workspace =>
        {
            var file = workspace.Contains("ellipse", StringComparison.Ordinal)
                ? "data_set_simple_line_100.fcs"
                : "test_data_diamond_01.fcs";
            var events = FcsReader.Read(RealData.PathOf($"gates/flowjo/{file}"))[0];
            var tree = GateFile.Read(workspace).For(file, events.Metadata);
            var counts = tree.Populations.Select(population =>
                (int?)tree.Over(events).Members(population).Count(isIn => isIn)
            );
            Assert.Equal(tree.Populations.Select(population => population.StoredCount), counts);
        });
    }

    [Theory]
    [InlineData("a.fcs")]
    [InlineData("tube 7.fcs")]
    public void A_sample_is_found_by_its_name_or_its_keyword_and_has_its_own_gates(string name)
    {
        var samples =
            Sample("b.fcs", Range("cells", 0, 10)) + Sample(name, Range("cells", 20, 60, Range("large", 50, 90)));

        Assert.Equal(40, Count(samples, "cells").Events);
        Assert.Equal(10, Count(samples, "large").Events);
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(101, false)]
    [InlineData(104, true)]
    public void A_stored_count_that_is_far_from_ours_is_noted(int stored, bool isNoted) =>
        Assert.Equal(isNoted, Count(Sample("a.fcs", Range("cells", 0, 100, stored: stored)), "cells").Note is not null);

    [Fact]
    public void What_cannot_be_used_is_named()
    {
        string Refusal(string samples, string population) =>
            Assert.Throws<CytometryException>(() => Count(samples, population)).Message;
        var twins = Range("low", 0, 50, Range("live", 0, 9)) + Range("high", 50, 99, Range("live", 0, 9));
        var curly = Range("cells", 0, 9).Replace("RectangleGate", "CurlyQuad", StringComparison.Ordinal);

        Assert.Contains("low/live, high/live", Refusal(Sample("a.fcs", twins), "live"), StringComparison.Ordinal);
        Assert.Contains("no sample a.fcs", Refusal(Sample("b.fcs", twins), "low"), StringComparison.Ordinal);
        Assert.Contains("CurlyQuad", Refusal(Sample("a.fcs", curly), "cells"), StringComparison.Ordinal);
    }

    [Fact]
    public void Entities_and_deep_nesting_are_refused()
    {
        string Refusal(string name, string xml) =>
            Assert.Throws<CytometryException>(() => GateFile.Read(_folder.Write(name, xml))).Message;
        var entity =
            $"<!DOCTYPE w [<!ENTITY e SYSTEM '{new Uri(_folder.Write("other.txt", "text"))}'>]><Workspace>&e;</Workspace>";

        Assert.Contains("never resolved", Refusal("entity.wsp", entity), StringComparison.Ordinal);
        Assert.Contains(
            "too deeply",
            Refusal("deep.wsp", string.Concat(Enumerable.Repeat("<a>", 1000))),
            StringComparison.Ordinal
        );
    }

    public void Dispose() => _folder.Dispose();

    private static string Sample(string name, string populations) =>
        $"<Sample><DataSet uri='file:/data/{name}'/><SampleNode name='{name}'><Subpopulations>{populations}</Subpopulations></SampleNode></Sample>";

    private static string Range(string name, int min, int max, string children = "", int stored = -1) =>
        FormattableString.Invariant(
            $"<Population name='{name}' count='{stored}'><Gate><RectangleGate><dimension min='{min}' max='{max}'><fcs-dimension name='X'/></dimension></RectangleGate></Gate><Subpopulations>{children}</Subpopulations></Population>"
        );

    private (int Events, Note? Note) Count(string samples, string name)
    {
        var events = FcsReader.Read(_folder.PathOf("a.fcs"))[0];
        var workspace = _folder.Write("gates.wsp", $"<Workspace><SampleList>{samples}</SampleList></Workspace>");
        var tree = GateFile.Read(workspace).For("a.fcs", events.Metadata);
        var population = tree.Find(name);
        return (tree.Over(events).Members(population).Count(isIn => isIn), tree.Over(events).CountNote(population));
    }
}
