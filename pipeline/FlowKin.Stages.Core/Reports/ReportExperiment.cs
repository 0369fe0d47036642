using FlowKin.Engine;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Reports;

/// <summary>Assembles an experiment's results folder.</summary>
internal sealed record ReportExperiment(
    string Name,
    SummarySources Sources,
    Provenance Provenance,
    IReadOnlyList<Named<StoredEvents>> Files,
    IReadOnlyList<StoredFigure> Figures
) : Work, IMakes<StoredReport>
{
    public override string Stage => "report";

    public override void Run(TaskContext context)
    {
        var summary = Sources.Load(context);
        context.WriteJson("summary", summary);
        context.WriteTable(
            "posterior",
            Sources.Posterior(context).WithMetadata("synthetic", summary.Synthetic ? "true" : "false")
        );

        TidyTables.Write(context.OutputPath("estimates.csv"), TidyTables.Estimates(summary));
        if (summary.Baseline is not null)
        {
            TidyTables.Write(context.OutputPath("contrasts.csv"), TidyTables.Contrasts(summary));
        }

        var provenance = Provenance.With(
            Files.Select(file => KeyValuePair.Create(file.Name, file.Stored.Record(context).Sha256))
        );
        context.WriteJson("provenance", provenance);

        var (tables, figures) = (new ReportTables(summary), StoredFigure.Gather(context, Figures));
        IEnumerable<Block> Drawn(params string[] names) =>
            names.Where(figures.ContainsKey).Select(name => figures[name]);
        IEnumerable<Block> Said(IEnumerable<string> sentences) =>
            sentences.Select(sentence => new ParagraphBlock(sentence));
        Section[] sections =
        [
            new(
                "Estimates",
                [
                    tables.Estimates(),
                    .. Said(Answers.OfShared(summary)),
                    .. Said(summary.Notes.Select(note => note.Message)),
                    .. Drawn("conditions"),
                ]
            ),
            new("Contrasts", [.. ComparisonFindings.Tables(summary)]),
            new("Plate", [.. Drawn("plate")]),
            new("Time courses", [.. tables.Courses(), .. Drawn("ridgeline")]),
            new(
                "Is switching needed?",
                [tables.Models(), .. tables.IfItSwitches(), .. Drawn("active_fraction", "ridge")]
            ),
            new("Data against fit", [tables.Fit(), .. Drawn("fit")]),
            new("Inherited or produced?", [.. tables.Inheritance(), .. Drawn("inheritance")]),
            new(
                "Size, cleaning and beads",
                [.. Drawn("size"), tables.Cleaning(), .. Drawn("cleaning", "autofluorescence", "beads")]
            ),
            new("Diagnostics", [tables.Accuracy(), tables.Posterior(), .. Drawn("posteriors", "traces")]),
            new("Provenance", [.. ReportTables.Of(provenance)]),
            new("Methods", [new ParagraphBlock(MethodsParagraph.Of(summary, provenance))]),
        ];
        var page = new Page(
            Name,
            [.. Answers.First(summary)],
            Warnings.Brief(summary.Warnings),
            [.. sections.Where(section => section.Blocks.Count > 0)]
        )
        {
            Synthetic = summary.Synthetic,
            Opening =
            [
                .. Drawn("answer", "quantiles"),
                .. FindingsOf(summary),
                .. Said(ComparisonFindings.Of(summary)),
                .. Drawn("dose_response", "contrasts"),
                .. Said(Findings.WhatWouldSettleIt(summary)),
            ],
        };
        File.WriteAllText(context.OutputPath("report.html"), page.ToHtml());
    }

    /// <summary>A plate's conditions are folded away by their verdicts, with the worst first.</summary>
    private static IEnumerable<Block> FindingsOf(Summary summary)
    {
        Finding[] all = [.. summary.Conditions.Keys.Select(name => Findings.Of(summary, name))];
        return all.Length <= Summary.MostInDetail
            ? [new FindingsBlock(all)]
            :
            [
                new ParagraphBlock(
                    $"There are {Wording.Fixed(all.Length, 0)} conditions. The detailed figures show the first, the middle one and the last."
                ),
                .. all.GroupBy(own => own.Verdict)
                    .OrderBy(same => same.Max(own => own.Trust))
                    .Select(same => new FindingsBlock(
                        [.. same],
                        $"{same.Key}: {Wording.Fixed(same.Count(), 0)} of {Wording.Fixed(all.Length, 0)}"
                    )),
            ];
    }
}
