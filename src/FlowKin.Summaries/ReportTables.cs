using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The tables of an experiment's report.</summary>
internal sealed class ReportTables(Summary summary)
{
    private const int MostRowsUnfolded = 12;

    public TableBlock Estimates()
    {
        var claimed = summary.Claimed();
        var table = ByCondition(
            caption: "Medians with 90% intervals, of what every model that fits would say. "
                + "Where the data give only a bound, it is shown.",
            headings: ["switching", .. claimed.Select(Heading)],
            cells: (name, condition) =>
                [
                    Verdict(condition.Switching),
                    .. claimed.Select(quantity => Answer(summary.Of(name, quantity.Name), quantity)),
                ]
        );
        return table with { Folded = false };
    }

    /// <summary>None where nothing is conditional.</summary>
    public IEnumerable<TableBlock> IfItSwitches()
    {
        bool IsConditional(QuantityLabel quantity) =>
            summary.Conditions.Keys.Any(name => summary.Of(name, quantity.Name).IfItSwitches is not null);

        var quantities = summary.Headlines().Where(IsConditional).ToArray();
        var table = ByCondition(
            caption: "If it switches, then… These are no findings: a gene that is always on explains the same cells. "
                + "A star marks those that also follow the prior.",
            headings: [.. quantities.Select(Heading)],
            cells: (name, _) => [.. quantities.Select(quantity => ConditionalCell(name, quantity))]
        );
        return WithoutEmptyRows(table);
    }

    public TableBlock Models()
    {
        var models = summary.Conditions.Values.Select(condition => condition.Models).MaxBy(scores => scores.Count)!;
        var genes = summary.Conditions.Values.Select(condition => condition.Gene).OfType<string>().Distinct();
        var names = models.Select((model, place) => place == 0 ? string.Join(" or ", genes) : $"{model.Name} rival");
        return ByCondition(
            caption: "Each model's deviance, which chance would put near its degrees of freedom. "
                + $"A model fits if it is close to the cells, and within {Margins.BetweenModels} of the best "
                + "after allowing for that one's misfit.",
            headings: ["switching", .. names],
            cells: (_, condition) => [Verdict(condition.Switching), .. DevianceCells(condition)]
        );
    }

    /// <summary>None without a control, or with only courses.</summary>
    public IEnumerable<TableBlock> Inheritance()
    {
        var table = ByCondition(
            caption: "A cell is gated \"on\" if it is brighter than 99% of the control.",
            headings: ["gated on, measured", "gated on, model", "truly active", "inherited share of their protein"],
            cells: InheritanceCells
        );
        return WithoutEmptyRows(table);
    }

    public TableBlock Fit() =>
        ByCondition(
            caption: "A misfit below the distance between replicates is no worse than the experiment's own scatter.",
            headings: ["cells", "KS to the best fit", "KS between replicates", "dim strays", "bright strays"],
            cells: (_, condition) =>
                [
                    Fixed(condition.Kept, 0),
                    Fixed(condition.Ks, 3),
                    condition.ReplicateKs is { } distance ? Fixed(distance, 3) : "one file",
                    Percent(condition.DimStrays),
                    Percent(condition.BrightStrays),
                ]
        );

    public TableBlock Accuracy() =>
        ByCondition(
            caption: "Each condition counts as that many times fewer cells as its widening terms add up to.",
            headings:
            [
                "likelihood's error (nats a cell)",
                "widening: misfit",
                "between samples",
                "likelihood",
                "control",
                "shape",
                "in all",
            ],
            cells: (_, condition) =>
                [
                    LikelihoodErrorCell(condition),
                    Fixed(condition.Widening.Misfit, 2),
                    Fixed(condition.Widening.Samples, 2),
                    Fixed(condition.Widening.Flow + condition.Widening.Law, 2),
                    Fixed(condition.Widening.Control, 2),
                    Fixed(condition.Widening.Shape, 2),
                    Fixed(condition.Widening.Factor, 2),
                ]
        );

    public TableBlock Posterior()
    {
        string[] headings = ["quantity", "unit", "median", "5%", "95%", "R-hat", "ESS", "tail ESS", "identified"];
        var rows = summary.Parameters.Select(entry => PosteriorRow(entry.Key, entry.Value));
        var lowest = Percent(summary.Chains.LowestAcceptance);
        var highest = Percent(summary.Chains.HighestAcceptance);
        var caption =
            "The whole posterior. "
            + "Where a quantity is not identified, these numbers follow the prior: do not quote them. "
            + $"The chains took {lowest} to {highest} of their steps.";
        return new TableBlock(headings, [.. rows], caption) { Folded = true };
    }

    public TableBlock Cleaning()
    {
        var samples = CleanedSamples().ToArray();
        bool RemovedAny(string gate) => samples.Any(sample => sample.Cleaning.Rejected.GetValueOrDefault(gate) > 0);

        // The control comes first, and some of the user's gates do not apply to it.
        var gates = samples[^1].Cleaning.Rejected.Keys.Where(RemovedAny).ToArray();
        List<string[]> rows = [];
        foreach (var (name, cleaning) in samples)
        {
            var rejected = gates.Select(gate =>
                cleaning.Rejected.TryGetValue(gate, out var count) ? Fixed(count, 0) : "not applied"
            );
            rows.Add([name, Fixed(cleaning.Events, 0), .. rejected, Fixed(cleaning.Kept, 0), Number(cleaning.Mean)]);
        }

        string[] headings = ["sample", "events", .. gates, "kept", "mean signal"];
        return new TableBlock(headings, rows, Caption: "The events that each gate removed.")
        {
            Folded = samples.Length > MostRowsUnfolded,
        };
    }

    private IEnumerable<(string Name, CleaningSummary Cleaning)> CleanedSamples()
    {
        if (summary.Control is { } control)
        {
            yield return ("control", control);
        }

        foreach (var (name, condition) in summary.Conditions)
        {
            yield return (
                name,
                new CleaningSummary(condition.Events, condition.Kept, condition.Mean, condition.Rejected)
            );
        }
    }

    private string ConditionalCell(string name, QuantityLabel quantity)
    {
        if (summary.Of(name, quantity.Name).Conditional() is not { } estimate)
        {
            return "";
        }

        var star = estimate.Identified ? "" : " *";
        return Answer(estimate with { Identified = true }, quantity) + star;
    }

    private static IEnumerable<string> DevianceCells(ConditionSummary condition)
    {
        foreach (var model in condition.Models)
        {
            var verdict = model.Fits ? ", fits" : "";
            yield return $"{Fixed(model.Deviance, 0)} on {Fixed(model.DegreesOfFreedom, 0)}{verdict}";
        }
    }

    private string[] InheritanceCells(string name, ConditionSummary condition)
    {
        if (condition.Inheritance is not { } origins)
        {
            return [];
        }

        return
        [
            Percent(origins.GatedOnObserved),
            Interval(origins.GatedOn),
            Answer(summary.Of(name, DerivedQuantity.ActiveFraction), Percent),
            origins.InheritedShare is { } share ? Interval(share) : "no such cells",
        ];
    }

    private string LikelihoodErrorCell(ConditionSummary condition)
    {
        var isExact = (condition.Likelihood ?? summary.Model.Likelihood) == LikelihoodChoice.Exact;
        return isExact
            ? Scientific(condition.LawError)
            : $"{Scientific(condition.FlowError)} ± {Scientific(condition.FlowErrorNoise)}";
    }

    private static string[] PosteriorRow(string key, Estimate estimate) =>
        [
            key,
            estimate.Unit,
            Number(estimate.Median),
            Number(estimate.Q05),
            Number(estimate.Q95),
            Fixed(estimate.Rhat, 3),
            Fixed(estimate.Ess, 0),
            Fixed(estimate.TailEss, 0),
            estimate.Identified ? "yes" : "no",
        ];

    /// <summary>None if every row holds only its condition's name.</summary>
    private static IEnumerable<TableBlock> WithoutEmptyRows(TableBlock table)
    {
        var rows = table.Rows.Where(row => row.Skip(1).Any(cell => cell.Length > 0)).ToArray();
        return rows.Length > 0 ? [table with { Rows = rows }] : [];
    }

    private TableBlock ByCondition(string caption, string[] headings, Func<string, ConditionSummary, string[]> cells)
    {
        List<string[]> rows = [];
        foreach (var (name, condition) in summary.Conditions)
        {
            rows.Add([name, .. cells(name, condition)]);
        }

        return new TableBlock(["condition", .. headings], rows, caption) { Folded = rows.Count > MostRowsUnfolded };
    }
}
