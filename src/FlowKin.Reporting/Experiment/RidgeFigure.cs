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
        return new(
            "ridge",
            "What the data fix, and what they leave open",
            "Draws from the posterior. Values along a ridge give the same cells. If a vaguer prior lets the draws run further, the prior set their end, not the data.",
            [
                .. rows.SelectMany(
                    (inRow, row) =>
                        inRow.Select((view, column) => Pair(view, column == 0 ? view.Condition : "").At(row, column))
                ),
            ]
        )
        {
            Width = rows[0].Length == 1 ? 480 : 720,
            Height = 200 * rows.Length,
        };
    }

    private static Panel Pair(RidgeView view, string title)
    {
        Scatter Draws(string name, Colour colour, Func<RidgeAxis, double[]> draws)
        {
            double[] Along(RidgeAxis axis) => Array.ConvertAll(draws(axis), value => axis.Quantity.Factor * value);
            return new(name, Along(view.X), Along(view.Y))
            {
                Colour = colour,
                Radius = 0.9,
                MostPoints = 700,
            };
        }

        return new(
            title,
            view.X.Quantity.LogAxis,
            view.Y.Quantity.LogAxis,
            [
                Draws("under a vaguer prior", Colour.Orange, axis => axis.Vague),
                Draws("posterior", Colour.DeepBlue, axis => axis.Posterior),
            ]
        );
    }
}
