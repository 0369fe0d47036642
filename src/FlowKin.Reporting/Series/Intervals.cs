namespace FlowKin.Reporting;

/// <summary>Points with intervals.</summary>
public sealed record Intervals(Label Name, IReadOnlyList<Estimate> Estimates) : StrokedSeries(Name)
{
    /// <summary>Puts the values on the horizontal axis, which leaves room for long category names.</summary>
    public bool Horizontal { get; init; }

    public Marker Marker { get; init; }

    private IEnumerable<double> Values =>
        Estimates.SelectMany(estimate => new[] { estimate.Low, estimate.Value, estimate.High });

    internal override IEnumerable<Datum> Data() =>
        Estimates.Select(estimate =>
            Horizontal
                ? new Datum(estimate.Value, estimate.Position, estimate.Low, estimate.High)
                : new Datum(estimate.Position, estimate.Value, estimate.Low, estimate.High)
        );

    internal override IEnumerable<double> ReachX() => Horizontal ? Values : base.ReachX();

    internal override IEnumerable<double> ReachY() => Horizontal ? base.ReachY() : Values;
}

/// <summary>
/// A value and its interval, at a position on the other axis: on a category axis, the category's index.
/// </summary>
public readonly record struct Estimate(double Position, double Value, double Low, double High);

/// <summary>Shades the region between two curves.</summary>
public sealed record Band(Label Name, IReadOnlyList<double> X, IReadOnlyList<double> Low, IReadOnlyList<double> High)
    : Series(Name)
{
    /// <summary>Between the limits of the estimates' intervals.</summary>
    internal static Band Through(Label name, IReadOnlyList<Estimate> estimates) =>
        new(
            name,
            X: [.. estimates.Select(estimate => estimate.Position)],
            Low: [.. estimates.Select(estimate => estimate.Low)],
            High: [.. estimates.Select(estimate => estimate.High)]
        );

    internal override IEnumerable<Datum> Data()
    {
        foreach ((double x, double low, double high) in X.Zip(Low, High))
        {
            yield return new Datum(x, Y: double.NaN, low, high);
        }
    }

    internal override IEnumerable<double> ReachY() => Low.Concat(High);
}
