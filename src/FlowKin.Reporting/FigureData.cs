namespace FlowKin.Reporting;

/// <summary>
/// What a figure plots, as columns of equal length, with NaN where a column does not apply. Low and High hold a band's
/// or an interval's limits, or a histogram's bin edges. Category names a position on a category axis.
/// </summary>
public sealed record FigureData(
    string[] Panel,
    string[] Series,
    string[] Category,
    double[] X,
    double[] Y,
    double[] Low,
    double[] High,
    double[] Z
)
{
    internal static FigureData Of(Figure figure)
    {
        var rows = (
            from numbered in figure.Panels.Index()
            let panel = numbered.Item
            let name = FigureOutline.PanelName(panel, numbered.Index)
            from series in panel.Series
            let seriesName = series.Name.ToString()
            from datum in series.Data()
            select (
                Panel: name,
                Series: seriesName,
                Category: CategoryAt(panel.X, datum.X) ?? CategoryAt(panel.Y, datum.Y) ?? "",
                Datum: datum
            )
        ).ToArray();

        double[] Column(Func<Datum, double> value) => [.. rows.Select(row => value(row.Datum))];
        return new(
            [.. rows.Select(row => row.Panel)],
            [.. rows.Select(row => row.Series)],
            [.. rows.Select(row => row.Category)],
            Column(datum => datum.X),
            Column(datum => datum.Y),
            Column(datum => datum.Low),
            Column(datum => datum.High),
            Column(datum => datum.Z)
        );
    }

    private static string? CategoryAt(Axis axis, double value) =>
        double.IsFinite(value) ? axis.Categories.ElementAtOrDefault((int)Math.Round(value)) : null;
}
