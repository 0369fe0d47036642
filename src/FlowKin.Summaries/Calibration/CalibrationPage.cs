using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Reporting.Pages;
using static FlowKin.Summaries.CalibrationOverview;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>The calibration's report.html and its figures.</summary>
internal static class CalibrationPage
{
    /// <summary>None without a study of coverage.</summary>
    public static Figure[] FiguresOf(CalibrationSummary summary, IReadOnlyList<Outcome> outcomes)
    {
        var ranks = outcomes.ToLookup(
            outcome => (outcome.Study, outcome.Cells, outcome.Quantity),
            outcome => outcome.Rank
        );
        List<CalibrationStudy> studies = [];
        foreach (var study in summary.Studies)
        {
            List<StudiedQuantity> quantities = [];
            foreach (var (name, quantity) in study.Quantities)
            {
                quantities.Add(
                    new StudiedQuantity(name, quantity.Coverage, [.. ranks[(study.Name, study.Cells, name)]])
                );
            }

            studies.Add(new CalibrationStudy(study.Name, study.Cells, quantities));
        }

        return studies.Count == 0 ? [] : [CalibrationFigures.Coverage(studies), CalibrationFigures.Ranks(studies)];
    }

    public static Page Of(CalibrationSummary summary, IReadOnlyList<Figure> figures)
    {
        var overview = CalibrationOverview.Of(summary);
        List<Section> sections = [];
        if (summary.Studies.Count > 0)
        {
            sections.Add(new Section("Coverage", [overview.Table, .. figures.Select(FigureBlock.Of)]));
            sections.Add(new Section("By quantity", [.. summary.Studies.Select(CoverageTable)]));
        }

        if (summary.Switching is { } switching)
        {
            var table = ClaimsTable(switching.Quantities, switching.All);
            sections.Add(new Section("Cells with sizes and lasting differences", [table]));
        }

        if (summary.Courses is { } courses)
        {
            sections.Add(new Section("Time courses", [ClaimsTable(courses.Quantities, courses.All)]));
        }

        if (summary.Washouts is { } washouts)
        {
            var claims = ClaimsTable(washouts.Quantities, washouts.All);
            sections.Add(new Section("Courses with wash-outs", [TargetsTable(washouts.Targets()), claims]));
        }

        if (summary.TwoPeaks is { } twoPeaks)
        {
            var claims = ClaimsTable(twoPeaks.Quantities, twoPeaks.All);
            sections.Add(new Section("Tubes with two peaks", [TargetsTable(twoPeaks.Targets()), claims]));
        }

        return new Page("Calibration", overview.Lead, overview.Warnings, sections) { Synthetic = true };
    }

    private static TableBlock CoverageTable(StudyCoverage study)
    {
        List<string[]> rows = [];
        foreach (var (name, quantity) in study.Quantities)
        {
            rows.Add([
                name,
                Percent(quantity.Coverage),
                Percent(quantity.MedianHalfWidth),
                Percent(quantity.WorstHalfWidth),
            ]);
        }

        string[] headings = ["quantity", "coverage", "median half-width", "worst half-width"];
        return new TableBlock(headings, rows, Caption: $"{study.Name}, {Fixed(study.Cells, 0)} cells");
    }

    private static TableBlock TargetsTable(IEnumerable<StudyTarget> targets)
    {
        static string[] Row(StudyTarget target) =>
            [
                target.Meaning,
                Counted(target.Measured),
                $"{(target.IsCeiling ? "at most" : "at least")} {Rough(target.Limit)}",
                target.IsMet() ? "yes" : "no",
            ];

        return new TableBlock(["in synthetic data", "measured", "needed to pass", "met"], [.. targets.Select(Row)]);
    }

    private static TableBlock ClaimsTable(IReadOnlyDictionary<string, ClaimRecord> quantities, ClaimRecord all)
    {
        static string[] Row(string name, ClaimRecord claims) =>
            [name, Counted(claims.Identified), Counted(claims.Intervals), Counted(claims.Bounds)];

        var rows = quantities.Select(quantity => Row(quantity.Key, quantity.Value));
        return new TableBlock(
            ["quantity", "identified", "of those, true", "bounds that hold"],
            [.. rows, Row("all", all)]
        );
    }
}
