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
        Row[] rows = [.. RowsOf(figure)];
        return new FigureData(
            Panel: [.. rows.Select(row => row.Panel)],
            Series: [.. rows.Select(row => row.Series)],
            Category: [.. rows.Select(row => row.Category)],
            X: [.. rows.Select(row => row.Datum.X)],
            Y: [.. rows.Select(row => row.Datum.Y)],
            Low: [.. rows.Select(row => row.Datum.Low)],
            High: [.. rows.Select(row => row.Datum.High)],
            Z: [.. rows.Select(row => row.Datum.Z)]
        );
    }

    private static IEnumerable<Row> RowsOf(Figure figure)
    {
        foreach (var (index, panel) in figure.Panels.Index())
        {
            string panelName = FigureOutline.PanelName(panel, index);
            foreach (var series in panel.Series)
            {
                string seriesName = series.Name.ToString();
                foreach (Datum datum in series.Data())
                {
                    string category = CategoryAt(panel.X, datum.X) ?? CategoryAt(panel.Y, datum.Y) ?? "";
                    yield return new Row(panelName, seriesName, category, datum);
                }
            }
        }
    }

    private static string? CategoryAt(Axis axis, double value) =>
        double.IsFinite(value) ? axis.Categories.ElementAtOrDefault((int)Math.Round(value)) : null;

    private readonly record struct Row(string Panel, string Series, string Category, Datum Datum);
}
