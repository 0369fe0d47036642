using FlowKin.Engine;
using FlowKin.Kinetics.Models;

namespace FlowKin.Paper.Measures;

/// <summary>Keeps points of a model's parameters in a table, as a column ln_NAME for each parameter.</summary>
internal static class PointColumns
{
    private const string Prefix = "ln_";

    public static Table WithPoints(this Table table, KineticModel model, double[][] points)
    {
        foreach (var (axis, name) in model.ParameterNames.Index())
        {
            table = table.With(Prefix + name, points.Select(point => point[axis]));
        }

        return table;
    }

    public static double[][] Points(this Table table)
    {
        var names = table.ColumnNames.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal));
        double[][] columns = [.. names.Select(table.Shared<double>)];
        var points = new double[table.RowCount][];
        for (var row = 0; row < points.Length; row++)
        {
            points[row] = Array.ConvertAll(columns, column => column[row]);
        }

        return points;
    }
}
