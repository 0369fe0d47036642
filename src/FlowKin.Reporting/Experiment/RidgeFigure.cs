namespace FlowKin.Reporting.Experiment;

/// <param name="Vague">Draws under a vaguer prior.</param>
internal sealed record RidgeAxis(ShownQuantity Quantity, double[] Posterior, double[] Vague);

internal sealed record RidgeView(string Condition, RidgeAxis X, RidgeAxis Y);

/// <summary>Pairs of quantities, in a row for each condition.</summary>
internal static class RidgeFigure
{
    public static Figure From(IReadOnlyList<RidgeView> views)
    {
        RidgeView[][] rows = [.. views.GroupBy(view => view.Condition).Select(row => row.ToArray())];
        List<Panel> panels = [];
        for (int row = 0; row < rows.Length; row++)
        {
            foreach ((int column, RidgeView view) in rows[row].Index())
            {
                string title = column == 0 ? view.Condition : "";
                panels.Add(PairPanel(view, title).At(row, column));
            }
        }

        return new Figure(
            Name: "ridge",
            Title: "What the data fix, and what they leave open",
            Caption: "Draws from the posterior. Values along a ridge give the same cells. "
                + "If a vaguer prior lets the draws run further, the prior set their end, not the data.",
            Panels: panels
        )
        {
            Width = rows[0].Length == 1 ? 480 : 720,
            Height = 200 * rows.Length,
        };
    }

    private static Panel PairPanel(RidgeView view, string title)
    {
        Scatter Draws(string name, Colour colour, double[] x, double[] y) =>
            new(name, InShownUnit(x, view.X.Quantity), InShownUnit(y, view.Y.Quantity))
            {
                Colour = colour,
                Radius = 0.9,
                MostPoints = 700,
            };

        Scatter vague = Draws("under a vaguer prior", Colour.Orange, view.X.Vague, view.Y.Vague);
        Scatter posterior = Draws("posterior", Colour.DeepBlue, view.X.Posterior, view.Y.Posterior);
        return new Panel(title, view.X.Quantity.LogAxis, view.Y.Quantity.LogAxis, [vague, posterior]);
    }

    private static double[] InShownUnit(double[] draws, ShownQuantity quantity) =>
        Array.ConvertAll(draws, value => quantity.Factor * value);
}
