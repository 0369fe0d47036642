namespace FlowKin.Kinetics.Models;

/// <summary>
/// The ridge coordinates of a <see cref="TwoStateModel"/> by name, in the order of the sampler's vector. It is a view
/// of that vector, so reading one allocates nothing.
/// </summary>
internal readonly ref struct TwoStateRidge
{
    /// <summary>ln β.</summary>
    public required double LogProduction { get; init; }

    /// <summary>Those of <see cref="CellCoordinates.Sides"/>.</summary>
    public required ReadOnlySpan<double> Sides { get; init; }

    /// <summary>Of the cells' free noise over that of the bursts. Null where the cells have no free noise.</summary>
    public required double? LogNoiseRatio { get; init; }

    /// <summary>Of the sum of the two noises.</summary>
    public required double LogNoise { get; init; }

    /// <summary>Of the mean protein count.</summary>
    public required double LogMean { get; init; }

    /// <param name="extraCount">How many coordinates a derived model keeps after β. They are skipped.</param>
    public static TwoStateRidge Read(ReadOnlySpan<double> vector, bool hasFreeNoise, int extraCount = 0)
    {
        var sidesStart = 1 + extraCount;
        var sidesEnd = hasFreeNoise ? ^3 : ^2;
        return new TwoStateRidge
        {
            LogProduction = vector[0],
            Sides = vector[sidesStart..sidesEnd],
            LogNoiseRatio = hasFreeNoise ? vector[^3] : null,
            LogNoise = vector[^2],
            LogMean = vector[^1],
        };
    }

    /// <param name="extra">The coordinates that a derived model keeps after β.</param>
    public double[] ToVector(ReadOnlySpan<double> extra = default)
    {
        if (LogNoiseRatio is { } logNoiseRatio)
        {
            return [LogProduction, .. extra, .. Sides, logNoiseRatio, LogNoise, LogMean];
        }

        return [LogProduction, .. extra, .. Sides, LogNoise, LogMean];
    }
}
