namespace FlowKin.Reporting;

/// <summary>How values map to positions along an axis.</summary>
public sealed record Scale
{
    // Differences of larger positions could overflow.
    private const double FarthestPosition = 1e150;

    private readonly bool _logarithmic;
    private readonly double? _cofactor;

    private Scale(bool logarithmic, double? cofactor) => (_logarithmic, _cofactor) = (logarithmic, cofactor);

    public static Scale Linear { get; } = new(logarithmic: false, cofactor: null);

    public static Scale Log { get; } = new(logarithmic: true, cofactor: null);

    /// <summary>Linear within about one cofactor of zero and logarithmic beyond, so it shows negative values.</summary>
    public static Scale Asinh(double cofactor) =>
        double.IsFinite(cofactor) && cofactor > 0
            ? new(logarithmic: true, cofactor)
            : throw new ArgumentOutOfRangeException(
                nameof(cofactor),
                cofactor,
                "The cofactor must be positive and finite."
            );

    /// <summary>In decades, unless the scale is linear. NaN where the scale cannot show the value.</summary>
    public double Position(double value)
    {
        double position =
            _cofactor is { } cofactor ? Math.Asinh(value / cofactor) / Math.Log(10)
            : _logarithmic ? Math.Log10(value)
            : value;
        return Math.Abs(position) < FarthestPosition ? position : double.NaN;
    }

    public double Value(double position) =>
        _cofactor is { } cofactor ? cofactor * Math.Sinh(position * Math.Log(10))
        : _logarithmic ? Math.Pow(10, position)
        : position;

    public override string ToString() => _cofactor is null ? (_logarithmic ? "log" : "linear") : "asinh";

    internal bool Shows(double value) => !double.IsNaN(Position(value));
}
