namespace FlowKin.Reporting;

/// <summary>The values of a sample that a scale can show, in order.</summary>
public sealed class Sample
{
    private const int FewestInAPile = 5;

    private readonly double[] _sorted;
    private readonly int _belowScale;
    private readonly Scale _scale;

    public Sample(IEnumerable<double> values, Scale scale)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        _sorted = Array.FindAll(finite, scale.Shows);
        Array.Sort(_sorted);
        _belowScale = finite.Count(value => value <= 0 && !scale.Shows(value));
        _scale = scale;
        Count = finite.Length;
    }

    /// <summary>
    /// Includes values at or below zero that a log scale hides, so that densities compare with a model's.
    /// </summary>
    public int Count { get; }

    /// <summary>Of the values shown; NaN if there are none.</summary>
    public double Quantile(double probability) =>
        _sorted.Length == 0 ? double.NaN : _sorted[(int)Math.Round(probability * (_sorted.Length - 1))];

    /// <summary>The share of the sample that lies below a value.</summary>
    public double Cdf(double value) => (double)(_belowScale + SortedSearch.CountBelow(_sorted, value)) / Count;

    /// <summary>
    /// The density per unit of the scale's position, in bins that respect the steps of digitised values.
    /// </summary>
    public Histogram Histogram(Label name, ValueRange range, int bins)
    {
        double[] edges = Edges(range, bins);
        return new(name, edges, Density.Between(edges, Cdf, _scale));
    }

    /// <summary>Whether the value lies under a detector's floor: a pile of equal readings at the bottom.</summary>
    internal bool IsUnderFloor(double value) =>
        _sorted.Length >= FewestInAPile && _sorted[FewestInAPile - 1] == _sorted[0] && value <= _sorted[0];

    internal double[] Edges(ValueRange range, int bins) =>
        _sorted.Length == 0 ? [] : BinEdges.Between(_sorted, range.Divide(bins), _scale);
}
