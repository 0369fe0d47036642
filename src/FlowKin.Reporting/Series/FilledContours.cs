namespace FlowKin.Reporting;

/// <summary>
/// A surface over a grid, darker where it is higher. <c>Z[i, j]</c> lies at <c>X[i]</c>, <c>Y[j]</c>.
/// </summary>
public sealed record FilledContours(Label Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, double[,] Z)
    : Series(Name)
{
    private const int DefaultLevels = 8;

    /// <summary>With none given, the levels divide the surface's range evenly, as a heat map does.</summary>
    public IReadOnlyList<ContourLevel> Levels { get; init; } = [];

    /// <summary>The levels from lowest to highest, each with its shade.</summary>
    internal IEnumerable<(ContourLevel Level, Colour Shade)> Shades()
    {
        ContourLevel[] levels = [.. Levels.Count > 0 ? Levels.OrderBy(level => level.Height) : EvenLevels()];
        return levels.Select((level, i) => (level, Colour.Tint((i + 1.0) / levels.Length)));
    }

    internal override IEnumerable<Datum> Data()
    {
        for (int i = 0; i < X.Count; i++)
        {
            for (int j = 0; j < Y.Count; j++)
            {
                yield return new Datum(X[i], Y[j], Z: Z[i, j]);
            }
        }
    }

    private IEnumerable<ContourLevel> EvenLevels()
    {
        double[] heights = [.. Z.Cast<double>().Where(double.IsFinite).DefaultIfEmpty()];
        double lowest = heights.Min();
        double highest = heights.Max();
        for (int level = 1; level <= DefaultLevels; level++)
        {
            yield return new ContourLevel(lowest + ((highest - lowest) * level / (DefaultLevels + 1)));
        }
    }
}

/// <summary>The region where a surface is at least <paramref name="Height"/>, and its name in the legend.</summary>
public readonly record struct ContourLevel(double Height, Label Name = default);
