namespace FlowKin.Reporting.Experiment;

/// <summary>One quantity of a study.</summary>
/// <param name="Ranks">For each data set, the share of the draws below the truth.</param>
internal sealed record StudiedQuantity(string Name, double Coverage, double[] Ranks);

internal sealed record CalibrationStudy(string Name, int Cells, IReadOnlyList<StudiedQuantity> Quantities);

internal static class CalibrationFigures
{
    private const int Columns = 2;

    public static Figure Ranks(IReadOnlyList<CalibrationStudy> studies) =>
        Grid(
            name: "ranks",
            title: "Ranks of the truth",
            caption: "For each quantity, the share of data sets in which the truth ranks below a level, "
                + "less that level. A calibrated fit stays in the band. "
                + "A falling curve means intervals that are too narrow.",
            panels: [.. studies.Select(RanksPanel)],
            rowHeight: 200
        );

    public static Figure Coverage(IReadOnlyList<CalibrationStudy> studies) =>
        Grid(
            name: "coverage",
            title: "Coverage of the 90% intervals",
            caption: "How often each quantity's interval holds the truth, with two standard errors.",
            panels: [.. studies.Select(CoveragePanel)],
            rowHeight: 70 + (14 * studies.Max(study => study.Quantities.Count))
        );

    private static Panel RanksPanel(CalibrationStudy study)
    {
        int dataSets = study.Quantities[0].Ranks.Length;
        double[] levels = [.. Enumerable.Range(0, 51).Select(step => step / 50.0)];

        // 2.58 standard errors of a binomial share hold 99% of its distribution.
        double[] high = [.. levels.Select(level => 2.58 * Math.Sqrt(level * (1 - level) / dataSets))];
        double[] low = [.. high.Select(value => -value)];
        List<Series> series = [new Band("99% of chance, at each level", levels, low, high) { Colour = Colour.Grey }];
        foreach (StudiedQuantity quantity in study.Quantities)
        {
            double[] excess = [.. levels.Select(level => ExcessOverUniform(quantity.Ranks, level))];
            series.Add(new Line("a quantity", X: levels, Y: excess) { Thickness = 0.8 });
        }

        return new Panel(Title(study), new Axis("rank"), new Axis("ECDF less uniform"), series);
    }

    private static double ExcessOverUniform(double[] ranks, double level)
    {
        if (level == 0)
        {
            return 0;
        }

        double shareBelow = ranks.Average(rank => rank <= level ? 1.0 : 0);
        return shareBelow - level;
    }

    private static Panel CoveragePanel(CalibrationStudy study)
    {
        // Two standard errors, in percent, of a binomial share whose variance is 0.9 · 0.1 for each data set.
        int dataSets = study.Quantities[0].Ranks.Length;
        double error = 200 * Math.Sqrt(0.09 / dataSets);

        List<Estimate> points = [];
        foreach ((int row, StudiedQuantity quantity) in study.Quantities.Index())
        {
            double percent = 100 * quantity.Coverage;
            points.Add(new Estimate(row, percent, Low: percent - error, High: Math.Min(percent + error, 100)));
        }

        var x = new Axis("coverage", Unit: "%") { Maximum = 101 };
        var y = new Axis("") { Categories = [.. study.Quantities.Select(quantity => quantity.Name)] };
        var measured = new Intervals("measured", points) { Horizontal = true };
        return new Panel(Title(study), x, y, [ReferenceLine.Vertical("90%", x: 90), measured]);
    }

    private static string Title(CalibrationStudy study) =>
        $"{study.Name}, {Numerals.Fixed(study.Cells, decimals: 0)} cells";

    private static Figure Grid(string name, string title, string caption, Panel[] panels, double rowHeight) =>
        new(name, title, caption, PanelGrid.Fill(panels, Columns))
        {
            Width = 860,
            Height = rowHeight * PanelGrid.RowsFor(panels.Length, Columns),
            Synthetic = true,
        };
}
