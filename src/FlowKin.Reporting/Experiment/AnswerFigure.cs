namespace FlowKin.Reporting.Experiment;

/// <param name="Gene">Readings simulated from the chosen gene, as are the best rival's. There may be no rival.</param>
internal sealed record ExplainedCells(string Condition, string Verdict, double[] Cells, double[] Gene, double[] Rival);

/// <summary>The picture that a report opens with: the cells, and the two stories that might explain them.</summary>
internal static class AnswerFigure
{
    public static Figure From(FluorescenceAxis axis, string gene, IReadOnlyList<ExplainedCells> conditions)
    {
        var columns = conditions.Count == 4 ? 2 : Math.Min(conditions.Count, 3);
        Sample[] cells = [.. conditions.Select(own => new Sample(own.Cells, axis.Scale))];
        var range = ValueRange.Covering(cells, axis.Scale, tail: 0.002);
        Line Curve(string name, double[] readings)
        {
            var histogram = new Sample(readings, axis.Scale).Histogram(name, range, 60);
            return new(
                name,
                [
                    .. histogram.Edges.Zip(histogram.Edges.Skip(1), (from, to) =>
                        axis.Scale.Value((axis.Scale.Position(from) + axis.Scale.Position(to)) / 2)
                    ),
                ],
                histogram.Heights
            );
        }

        var panels = conditions.Select(
            (own, index) =>
            {
                List<Series> series =
                [
                    cells[index].Histogram("cells", range, 60) with
                    {
                        Colour = Colour.SkyBlue,
                    },
                    Curve(gene, own.Gene) with
                    {
                        Colour = Colour.Black,
                    },
                ];
                series.AddRange(
                    own.Rival.Length > 0
                        ?
                        [
                            Curve("best always-on rival", own.Rival) with
                            {
                                Colour = Colour.Vermilion,
                                Dash = Dash.Dashed,
                                Thickness = 1.8,
                            },
                        ]
                        : []
                );
                return new Panel(own.Condition, axis.Over(range), FluorescenceAxis.Density with { Minimum = 0 }, series)
                {
                    Subtitle = own.Verdict,
                }.At(index / columns, index % columns);
            }
        );
        return new(
            "answer",
            "The cells, and what could explain them",
            "Switching is needed only if the dashed curve misses the cells. With many cells, a small gap can decide that.",
            [.. panels]
        )
        {
            Width = columns == 1 ? 480 : 720,
            Height = 230 * ((conditions.Count + columns - 1) / columns),
        };
    }

    /// <summary>The same in one column, for a phone.</summary>
    public static Figure Narrow(Figure figure) =>
        figure with
        {
            Panels = [.. figure.Panels.Select((panel, row) => panel.At(row, 0))],
            Width = 360,
            Height = 170 * figure.Panels.Count,
        };
}
