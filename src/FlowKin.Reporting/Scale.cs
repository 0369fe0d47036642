namespace FlowKin.Reporting;

/// <summary>How values map to positions along an axis.</summary>
public sealed record Scale
{
    // Differences of larger positions could overflow.
    private const double FarthestPosition = 1e150;

    private readonly bool _logarithmic;
    private readonly double? _cofactor;

    private Scale(bool logarithmic, double? cofactor)
    {
        _logarithmic = logarithmic;
        _cofactor = cofactor;
    }

    public static Scale Linear { get; } = new(logarithmic: false, cofactor: null);

    public static Scale Log { get; } = new(logarithmic: true, cofactor: null);

    /// <summary>Linear within about one cofactor of zero and logarithmic beyond, so it shows negative values.</summary>
    public static Scale Asinh(double cofactor)
    {
        if (!double.IsFinite(cofactor) || cofactor <= 0)
        {
            throw new ArgumentOutOfRangeException(
                nameof(cofactor),
                cofactor,
                "The cofactor must be positive and finite."
            );
        }

        return new Scale(logarithmic: true, cofactor);
    }

    /// <summary>In decades, unless the scale is linear. NaN where the scale cannot show the value.</summary>
    public double Position(double value)
    {
        double position = UnboundedPosition(value);
        return Math.Abs(position) < FarthestPosition ? position : double.NaN;
    }

    public double Value(double position)
    {
        if (_cofactor is { } cofactor)
        {
            return cofactor * Math.Sinh(position * Math.Log(10));
        }

        return _logarithmic ? Math.Pow(10, position) : position;
    }

    public override string ToString()
    {
        if (_cofactor is not null)
        {
            return "asinh";
        }

        return _logarithmic ? "log" : "linear";
    }

    internal bool Shows(double value) => !double.IsNaN(Position(value));

    private double UnboundedPosition(double value)
    {
        if (_cofactor is { } cofactor)
        {
            return Math.Asinh(value / cofactor) / Math.Log(10);
        }

        return _logarithmic ? Math.Log10(value) : value;
    }
}
