using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>
/// The gated beads' fluorescence, finely binned by position = asinh(signal/c). Well above c a difference in position is
/// the logarithm of a ratio, so a peak's width is its CV; a blank peak may still straddle zero.
/// </summary>
internal sealed class BeadSignals
{
    private const double FinestBin = 0.002;
    private const int MostBins = 20_000;

    /// <summary>
    /// Empty room at each end, so that a peak at the edge of the data still falls away on both sides.
    /// </summary>
    private const double Margin = 0.2;

    private readonly double _linearRange;
    private readonly double _start;
    private readonly int[] _cumulative;

    public BeadSignals(double[] signals)
    {
        _linearRange = OrderStatistics.LinearRange(signals);
        _start = Position(signals.DefaultIfEmpty().Min()) - Margin;
        Span = Position(signals.DefaultIfEmpty().Max()) + Margin - _start;
        CytometryException.Require(
            double.IsFinite(Span),
            "The beads' fluorescence spans hundreds of decades; it must be on a detector's scale."
        );
        BinWidth = Math.Max(FinestBin, Span / MostBins);
        Counts = new int[(int)(Span / BinWidth) + 1];
        Means = new double[Counts.Length];
        Total = signals.Length;
        foreach (var signal in signals)
        {
            var bin = (int)((Position(signal) - _start) / BinWidth);
            Counts[bin]++;
            Means[bin] += (signal - Means[bin]) / Counts[bin];
        }

        _cumulative = new int[Counts.Length + 1];
        for (var bin = 0; bin < Counts.Length; bin++)
        {
            _cumulative[bin + 1] = _cumulative[bin] + Counts[bin];
        }

        Occupied = [.. Enumerable.Range(0, Counts.Length).Where(bin => Counts[bin] > 0)];
        var gaps = Occupied.Zip(Occupied.Skip(1), (lower, upper) => Position(Means[upper]) - Position(Means[lower]));
        Step = Occupied.Length < 20 ? BinWidth : gaps.Median();
    }

    public int Total { get; }

    public double Span { get; }

    public double BinWidth { get; }

    /// <summary>
    /// The usual gap between distinct positions: the step of a logarithmic amplifier, or about a bin.
    /// </summary>
    public double Step { get; }

    public int[] Counts { get; }

    /// <summary>The mean signal in each bin.</summary>
    public double[] Means { get; }

    public int[] Occupied { get; }

    public double Position(double signal) => Math.Asinh(signal / _linearRange);

    public double Signal(double position) => _linearRange * Math.Sinh(position);

    /// <summary>d signal / d position.</summary>
    public double Stretch(double position) => _linearRange * Math.Cosh(position);

    public double Centre(int bin) => _start + ((bin + 0.5) * BinWidth);

    public int CountBetween(double low, double high) => CountBelow(high) - CountBelow(low);

    /// <summary>
    /// Bins about 2% wide, and a whole number of amplifier steps, so that the steps do not show as a comb.
    /// </summary>
    public BeadHistogram Histogram()
    {
        var width = Step * Math.Ceiling(0.015 / Step);
        var counts = new int[(int)(Span / width) + 1];
        foreach (var bin in Occupied)
        {
            var wideBin = (int)((Position(Means[bin]) - _start) / width);
            counts[wideBin] += Counts[bin];
        }

        double[] edges = [.. Enumerable.Range(0, counts.Length + 1).Select(edge => Signal(_start + (edge * width)))];
        return new BeadHistogram(edges, counts, _linearRange);
    }

    private int CountBelow(double position) =>
        _cumulative[(int)Math.Clamp((position - _start) / BinWidth, 0, Counts.Length)];
}
