namespace FlowKin.Reporting;

/// <summary>A stretch of a scale, never of zero length.</summary>
public sealed record ValueRange
{
    private const double Margin = 0.04;

    private ValueRange(Scale scale, double start, double end)
    {
        Scale = scale;
        Start = start;
        End = end;
    }

    public Scale Scale { get; }

    public double Minimum => Scale.Value(Start);

    public double Maximum => Scale.Value(End);

    /// <summary>The position of the minimum.</summary>
    internal double Start { get; }

    internal double End { get; }

    /// <summary>Reaches a little beyond every value that the scale can show.</summary>
    public static ValueRange Around(IEnumerable<double> values, Scale scale)
    {
        double[] positions = [.. values.Select(scale.Position).Where(double.IsFinite).DefaultIfEmpty(0.5)];
        double start = positions.Min();
        double end = positions.Max();
        double margin = Margin * (end - start);
        bool constant = end - start <= Math.Max(1e-9 * Math.Abs(end), 1e-100);
        if (constant)
        {
            bool isLinearAndNotZero = scale == Scale.Linear && Math.Abs(end) > 1e-100;
            margin = isLinearAndNotZero ? Math.Abs(end) : 0.5;
        }

        return new(scale, start - margin, end + margin);
    }

    /// <summary>
    /// Covers each sample but for a share <paramref name="tail"/> at either end, where strays would squeeze the rest.
    /// </summary>
    public static ValueRange Covering(IEnumerable<Sample> samples, Scale scale, double tail = 0.0005) =>
        Around(samples.SelectMany(sample => new[] { sample.Quantile(tail), sample.Quantile(1 - tail) }), scale);

    public Axis ToAxis(Label title, Label unit = default) =>
        new(title, unit)
        {
            Scale = Scale,
            Minimum = Minimum,
            Maximum = Maximum,
        };

    /// <summary>The edges of <paramref name="parts"/> parts that look equal on the scale.</summary>
    public double[] Divide(int parts) =>
        [.. Enumerable.Range(0, parts + 1).Select(i => Scale.Value(Start + ((End - Start) * i / parts)))];

    /// <summary>Replaces either end, unless the scale cannot show the new one or nothing would be left.</summary>
    internal ValueRange Limit(double? minimum, double? maximum)
    {
        double PositionOr(double? value, double fallback) =>
            value is { } given && Scale.Shows(given) ? Scale.Position(given) : fallback;
        double start = PositionOr(minimum, fallback: Start);
        double end = PositionOr(maximum, fallback: End);
        return end - start > 1e-10 * Math.Abs(end) ? new(Scale, start, end) : this;
    }
}
