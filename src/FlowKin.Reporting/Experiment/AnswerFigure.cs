namespace FlowKin.Reporting.Experiment;

/// <param name="Gene">Readings simulated from the chosen gene, as are the best rival's. Either may be empty.</param>
internal sealed record ExplainedCells(string Condition, string Verdict, double[] Cells, double[] Gene, double[] Rival);

/// <summary>The picture that a report opens with: the cells, and the two models that might explain them.</summary>
internal static class AnswerFigure
{
    private const int Bins = 60;

    public static Figure From(FluorescenceAxis axis, string gene, IReadOnlyList<ExplainedCells> conditions)
    {
        Sample[] cells = [.. conditions.Select(condition => new Sample(condition.Cells, axis.Scale))];
        var range = ValueRange.Covering(cells, axis.Scale, tail: 0.002);
        Axis x = axis.Over(range);
        Axis y = FluorescenceAxis.Density with { Minimum = 0 };

        List<Panel> panels = [];
        foreach ((int index, ExplainedCells condition) in conditions.Index())
        {
            Histogram observed = cells[index].Histogram("cells", range, Bins) with { Colour = Colour.SkyBlue };
            List<Series> series = [observed];
            if (condition.Gene.Length > 0)
            {
                series.Add(Curve(gene, condition.Gene, range) with { Colour = Colour.Black });
            }

            if (condition.Rival.Length > 0)
            {
                Line rivalCurve = Curve("best always-on rival", condition.Rival, range);
                series.Add(rivalCurve with { Colour = Colour.Vermilion, Dash = Dash.Dashed, Thickness = 1.8 });
            }

            panels.Add(new Panel(condition.Condition, x, y, series) { Subtitle = condition.Verdict });
        }

        int columns = PanelGrid.ColumnsFor(conditions.Count);
        return new Figure(
            Name: "answer",
            Title: "The cells, and what could explain them",
            Caption: "Switching is needed only if the dashed curve misses the cells. "
                + "With many cells, a small gap can decide that.",
            Panels: PanelGrid.Fill(panels, columns)
        )
        {
            Width = columns == 1 ? 480 : 720,
            Height = 230 * PanelGrid.RowsFor(conditions.Count, columns),
        };
    }

    /// <summary>The same in one column, for a phone.</summary>
    public static Figure Narrow(Figure figure) =>
        figure with
        {
            Panels = PanelGrid.Fill(figure.Panels, columns: 1),
            Width = 360,
            Height = 170 * figure.Panels.Count,
        };

    private static Line Curve(string name, double[] readings, ValueRange range) =>
        SmoothCurve.Of(name, new Sample(readings, range.Scale), range);
}
