namespace FlowKin.Reporting.Experiment;

/// <summary>A model's cumulative distribution, with the name and colour of its residual.</summary>
internal sealed record ModelCdf(string Name, Colour Colour, Func<double, double> Cdf);

/// <summary>The cells' cumulative distribution less each model's: the largest excursion is the KS distance.</summary>
internal static class ResidualPanel
{
    public static Panel Of(Sample cells, ValueRange range, Axis x, params IEnumerable<ModelCdf> models)
    {
        // Halfway between a digitiser's steps, its staircase adds no sawtooth. Under its floor, nothing was measured.
        double[] edges = [.. cells.Edges(range, bins: 160).Where(edge => !cells.IsUnderFloor(edge))];
        List<Line> lines = [];
        foreach (ModelCdf model in models)
        {
            double[] residuals = [.. edges.Select(edge => cells.Cdf(edge) - model.Cdf(edge))];
            lines.Add(
                new Line($"cells − {model.Name}", X: edges, Y: residuals)
                {
                    Colour = model.Colour,
                    Thickness = 1.2,
                    InLegend = false,
                }
            );
        }

        IEnumerable<double> excursions = lines.SelectMany(line => line.Y).Where(double.IsFinite).Select(Math.Abs);
        double reach = 1.15 * excursions.Append(0.01).Max();
        var y = new Axis("CDF residual") { Minimum = -reach, Maximum = reach };
        ReferenceLine zero = ReferenceLine.Horizontal(name: "", y: 0) with
        {
            Colour = Colour.Grey,
            Dash = Dash.Solid,
            Thickness = 0.6,
        };
        return new Panel(Title: "", x, y, [zero, .. lines]);
    }
}
