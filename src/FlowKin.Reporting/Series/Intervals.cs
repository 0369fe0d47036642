namespace FlowKin.Reporting;

/// <summary>Points with intervals.</summary>
public sealed record Intervals(Label Name, IReadOnlyList<Estimate> Estimates) : StrokedSeries(Name)
{
    /// <summary>Puts the values on the horizontal axis, which leaves room for long category names.</summary>
    public bool Horizontal { get; init; }

    public Marker Marker { get; init; }

    private IEnumerable<double> Values => Estimates.SelectMany(estimate => new[] { estimate.Low, estimate.Value, estimate.High });

    internal override IEnumerable<Datum> Data() => Estimates.Select(estimate => Horizontal
        ? new Datum(estimate.Value, estimate.Position, estimate.Low, estimate.High)
        : new Datum(estimate.Position, estimate.Value, estimate.Low, estimate.High));

    internal override IEnumerable<double> ReachX() => Horizontal ? Values : base.ReachX();

    internal override IEnumerable<double> ReachY() => Horizontal ? base.ReachY() : Values;
}
