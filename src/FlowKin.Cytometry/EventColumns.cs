namespace FlowKin.Cytometry;

/// <summary>Scaled values of one sample, a row per event. A scatter channel that was not measured is null.</summary>
public sealed record EventColumns(
    double[] Fluorescence,
    double[]? Size = null,
    double[]? SizeHeight = null,
    double[]? Granularity = null
)
{
    /// <summary>The events that <see cref="TimeGate"/> flagged, if it was used.</summary>
    public bool[]? Unsteady { get; init; }

    /// <summary>In a tube that is mostly debris, the events that other tubes show to be smaller than cells.</summary>
    internal bool[]? KnownDebris { get; init; }

    public int Count => Fluorescence.Length;

    internal void Check()
    {
        CheckLength("size", Size);
        CheckLength("size height", SizeHeight);
        CheckLength("granularity", Granularity);
    }

    /// <summary>Scatter is gated in logarithms, so it must be positive; fluorescence need only be a number.</summary>
    internal bool IsValid(int row) =>
        double.IsFinite(Fluorescence[row])
        && IsPositive(Size, row)
        && IsPositive(SizeHeight, row)
        && IsPositive(Granularity, row);

    /// <summary>Whichever of ln size, ln granularity and ln(height/area) exist, as functions of the row.</summary>
    internal List<Func<int, double>> ScatterFeatures()
    {
        var features = new List<Func<int, double>>();
        if (Size is { } size)
        {
            features.Add(row => Math.Log(size[row]));
            if (SizeHeight is { } height)
            {
                features.Add(row => Math.Log(height[row] / size[row]));
            }
        }

        if (Granularity is { } granularity)
        {
            features.Add(row => Math.Log(granularity[row]));
        }

        return features;
    }

    private void CheckLength(string name, double[]? column) =>
        CytometryException.Require(
            column is null || column.Length == Count,
            $"The {name} column has {column?.Length} events and fluorescence has {Count}; "
                + "all columns must be equally long."
        );

    private static bool IsPositive(double[]? column, int row) =>
        column is null || (column[row] > 0 && double.IsFinite(column[row]));
}
