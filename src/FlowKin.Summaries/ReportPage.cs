using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>What an experiment's report.html holds, and in which order.</summary>
/// <param name="figures">Those that were drawn, by name.</param>
internal sealed class ReportPage(Summary summary, Provenance provenance, IReadOnlyDictionary<string, Block> figures)
{
    private const double NearlyAllBright = 0.95;

    public Page Titled(string title)
    {
        var sections = Sections().Where(section => section.Blocks.Count > 0);
        return new Page(title, [.. Answers.First(summary)], Warnings.Brief(summary.Warnings), [.. sections])
        {
            Synthetic = summary.Synthetic,
            Opening =
            [
                .. SharesSayAnything() ? Drawn("shares") : [],
                .. Drawn("answer", "quantiles"),
                .. FindingBlocks(),
                .. Paragraphs(ComparisonFindings.Of(summary)),
                .. Drawn("dose_response", "contrasts"),
                .. Paragraphs(Findings.WhatWouldSettleIt(summary)),
            ],
        };
    }

    private Section[] Sections()
    {
        var tables = new ReportTables(summary);
        var shared = Paragraphs(Answers.OfShared(summary));
        var notes = Paragraphs(summary.Notes.Select(note => note.Message));
        var sharesIfFolded = SharesSayAnything() ? [] : Drawn("shares");
        return
        [
            new("Estimates", [tables.Estimates(), .. shared, .. notes, .. Drawn("conditions")]),
            new("Contrasts", [.. ComparisonFindings.Tables(summary)]),
            new("Plate", [.. Drawn("plate")]),
            new("Time courses", [.. CourseTables.Of(summary), .. Drawn("ridgeline"), .. sharesIfFolded]),
            new(
                "Is switching needed?",
                [tables.Models(), .. tables.IfItSwitches(), .. Drawn("active_fraction", "ridge")]
            ),
            new("Data against fit", [tables.Fit(), .. Drawn("fit")]),
            new("Inherited or produced?", [.. tables.Inheritance(), .. Drawn("inheritance")]),
            new(
                "Size, cleaning and beads",
                [.. Drawn("size"), tables.Cleaning(), .. Drawn("gates", "cleaning", "autofluorescence", "beads")]
            ),
            new("Diagnostics", [tables.Accuracy(), tables.Posterior(), .. Drawn("posteriors", "traces")]),
            new("Provenance", ProvenanceBlocks()),
            new("Methods", [new ParagraphBlock(MethodsParagraph.Of(summary, provenance))]),
        ];
    }

    /// <summary>Where no gene switches and all cells are bright throughout, the quantiles open the report.</summary>
    private bool SharesSayAnything()
    {
        var samples = summary.Conditions.Values.SelectMany(condition => condition.Samples ?? []);
        var vary = samples.Any(sample => sample.ActiveShare is not null || sample.BrightShare < NearlyAllBright);
        return vary || !figures.ContainsKey("quantiles");
    }

    /// <summary>A plate's conditions are folded away by their verdicts, with the worst first.</summary>
    private IEnumerable<Block> FindingBlocks()
    {
        var findings = summary.Conditions.Keys.Select(name => Findings.Of(summary, name)).ToArray();
        if (findings.Length <= Summary.MostInDetail)
        {
            yield return new FindingsBlock(findings);
            yield break;
        }

        var total = Fixed(findings.Length, 0);
        yield return new ParagraphBlock(
            $"There are {total} conditions. The detailed figures show the first, the middle one and the last."
        );

        var byVerdict = findings.GroupBy(finding => finding.Verdict);
        foreach (var alike in byVerdict.OrderBy(group => group.Max(finding => finding.Trust)))
        {
            yield return new FindingsBlock([.. alike], Caption: $"{alike.Key}: {Fixed(alike.Count(), 0)} of {total}");
        }
    }

    private Block[] ProvenanceBlocks() =>
        [
            new ParagraphBlock($"FlowKin {provenance.Version}, with seed {provenance.Parameters["seed"]}."),
            FoldedPairs(["file", "SHA-256"], provenance.Files, caption: "The files"),
            FoldedPairs(["key", "value"], provenance.Parameters, caption: "The parameters, with their defaults"),
        ];

    private static TableBlock FoldedPairs(string[] headings, IReadOnlyDictionary<string, string> pairs, string caption)
    {
        var rows = pairs.Select(pair => new[] { pair.Key, pair.Value });
        return new TableBlock(headings, [.. rows], caption) { Folded = true };
    }

    private IEnumerable<Block> Drawn(params string[] names) =>
        names.Where(figures.ContainsKey).Select(name => figures[name]);

    private static IEnumerable<Block> Paragraphs(IEnumerable<string> sentences) =>
        sentences.Select(sentence => new ParagraphBlock(sentence));
}
