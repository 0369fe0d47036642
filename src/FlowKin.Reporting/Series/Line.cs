namespace FlowKin.Reporting;

/// <summary>Joins points in order, and breaks where one is missing.</summary>
public sealed record Line(Label Name, IReadOnlyList<double> X, IReadOnlyList<double> Y) : StrokedSeries(Name)
{
    internal override IEnumerable<Datum> Data() => X.Zip(Y, (x, y) => new Datum(x, y));
}
