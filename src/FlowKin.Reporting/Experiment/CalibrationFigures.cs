namespace FlowKin.Reporting.Experiment;

/// <summary>One quantity of a study.</summary>
/// <param name="Ranks">For each data set, the share of the draws below the truth.</param>
internal sealed record StudiedQuantity(string Name, double Coverage, double[] Ranks);

internal sealed record CalibrationStudy(string Name, int Cells, IReadOnlyList<StudiedQuantity> Quantities);

internal static class CalibrationFigures
{
    public static Figure Ranks(IReadOnlyList<CalibrationStudy> studies) =>
        Grid(
            "ranks",
            "Ranks of the truth",
            "For each quantity, the share of data sets in which the truth ranks below a level, less that level. A calibrated fit stays in the band. A falling curve means intervals that are too narrow.",
            [
                .. studies.Select(study =>
                {
                    double[] levels = [.. Enumerable.Range(0, 51).Select(step => step / 50.0)];
                    double[] reach =
                    [
                        .. levels.Select(level =>
                            2.58 * Math.Sqrt(level * (1 - level) / study.Quantities[0].Ranks.Length)
                        ),
                    ];
                    var curves = study.Quantities.Select(own => new Line(
                        "a quantity",
                        levels,
                        [
                            .. levels.Select(level =>
                                level == 0 ? 0 : own.Ranks.Average(rank => rank <= level ? 1.0 : 0) - level
                            ),
                        ]
                    )
                    {
                        Thickness = 0.8,
                    });
                    var band = new Band(
                        "99% of chance, at each level",
                        levels,
                        [.. reach.Select(value => -value)],
                        reach
                    )
                    {
                        Colour = Colour.Grey,
                    };
                    return new Panel(Title(study), new Axis("rank"), new Axis("ECDF less uniform"), [band, .. curves]);
                }),
            ],
            rowHeight: 200
        );

    public static Figure Coverage(IReadOnlyList<CalibrationStudy> studies) =>
        Grid(
            "coverage",
            "Coverage of the 90% intervals",
            "How often each quantity's interval holds the truth, with two standard errors.",
            [
                .. studies.Select(study =>
                {
                    var error = 200 * Math.Sqrt(0.09 / study.Quantities[0].Ranks.Length);
                    var points = study.Quantities.Select(
                        (own, index) =>
                            new Estimate(
                                index,
                                100 * own.Coverage,
                                (100 * own.Coverage) - error,
                                Math.Min((100 * own.Coverage) + error, 100)
                            )
                    );
                    Series[] series =
                    [
                        ReferenceLine.Vertical("90%", 90),
                        new Intervals("measured", [.. points]) { Horizontal = true },
                    ];
                    return new Panel(
                        Title(study),
                        new Axis("coverage", "%") { Maximum = 101 },
                        new Axis("") { Categories = [.. study.Quantities.Select(own => own.Name)] },
                        series
                    );
                }),
            ],
            rowHeight: 70 + (14 * studies.Max(study => study.Quantities.Count))
        );

    private static string Title(CalibrationStudy study) => $"{study.Name}, {Numerals.Fixed(study.Cells, 0)} cells";

    private static Figure Grid(string name, string title, string caption, Panel[] panels, double rowHeight) =>
        new(name, title, caption, [.. panels.Select((panel, index) => panel.At(index / 2, index % 2))])
        {
            Width = 860,
            Height = rowHeight * ((panels.Length + 1) / 2),
            Synthetic = true,
        };
}
