namespace FlowKin.Reporting;

/// <summary>Shades the region between two curves.</summary>
public sealed record Band(Label Name, IReadOnlyList<double> X, IReadOnlyList<double> Low, IReadOnlyList<double> High) : Series(Name)
{
    internal override IEnumerable<Datum> Data() => X.Zip(Low, High).Select(at => new Datum(at.First, double.NaN, at.Second, at.Third));

    internal override IEnumerable<double> ReachY() => Low.Concat(High);
}
