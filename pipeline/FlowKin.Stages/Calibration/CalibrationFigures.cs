using FlowKin.Reporting;

namespace FlowKin.Stages.Calibration;

internal static class CalibrationFigures
{
    public static Figure Ranks(IReadOnlyList<Outcome> outcomes) => Grid(
        "ranks",
        "Ranks of the truth",
        "For each quantity, the share of data sets in which the truth ranks below a level, less that level. A calibrated fit stays in the band. A falling curve means intervals that are too narrow.",
        [.. outcomes.GroupBy(row => (row.Study, row.Cells)).Select(study =>
        {
            double[] levels = [.. Enumerable.Range(0, 51).Select(step => step / 50.0)];
            var quantities = study.GroupBy(row => row.Quantity).ToArray();
            double[] reach = [.. levels.Select(level => 2.58 * Math.Sqrt(level * (1 - level) / quantities[0].Count()))];
            var curves = quantities.Select(rows => new Line("a quantity", levels, [.. levels.Select(level => level == 0 ? 0 : rows.Average(row => row.Rank <= level ? 1.0 : 0) - level)]) { Thickness = 0.8 });
            var band = new Band("99% of chance, at each level", levels, [.. reach.Select(value => -value)], reach) { Colour = Colour.Grey };
            return new Panel(Title(study.Key.Study, study.Key.Cells), new Axis("rank"), new Axis("ECDF less uniform"), [band, .. curves]);
        })],
        200);

    public static Figure Coverage(CalibrationSummary summary) => Grid(
        "coverage",
        "Coverage of the 90% intervals",
        "How often each quantity's interval holds the truth, with two standard errors.",
        [.. summary.Studies.Select(study =>
        {
            var error = 200 * Math.Sqrt(0.09 / study.Datasets);
            var points = study.Quantities.Values.Select((own, index) => new Estimate(index, 100 * own.Coverage, (100 * own.Coverage) - error, Math.Min((100 * own.Coverage) + error, 100)));
            Series[] series = [ReferenceLine.Vertical("90%", 90), new Intervals("measured", [.. points]) { Horizontal = true }];
            return new Panel(Title(study.Name, study.Cells), new Axis("coverage", "%") { Maximum = 101 }, new Axis("") { Categories = [.. study.Quantities.Keys] }, series);
        })],
        70 + (14 * summary.Studies.Max(study => study.Quantities.Count)));

    private static string Title(string study, int cells) => $"{study}, {Numerals.Fixed(cells, 0)} cells";

    private static Figure Grid(string name, string title, string caption, Panel[] panels, double rowHeight) =>
        new(name, title, caption, [.. panels.Select((panel, index) => panel.At(index / 2, index % 2))]) { Width = 860, Height = rowHeight * ((panels.Length + 1) / 2), Synthetic = true };
}
