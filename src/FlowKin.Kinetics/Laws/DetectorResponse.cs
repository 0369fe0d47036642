using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// The distribution of the autofluorescence, which is 0 below <paramref name="Lowest"/> and 1 above
/// <paramref name="Highest"/>.
/// </summary>
/// <param name="Width">About its SD, without the tails.</param>
internal sealed record BackgroundLaw(
    Func<double, double> Cdf,
    double Lowest,
    double Median,
    double Highest,
    double Width
)
{
    /// <summary>By bisection.</summary>
    public double Quantile(double level, int halvings = 50)
    {
        var low = Lowest;
        var high = Highest;
        for (var halving = 0; halving < halvings; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = Cdf(middle) < level ? (middle, high) : (low, middle);
        }

        return low;
    }
}

/// <summary>
/// The probability that a reading falls below each of some edges, given a cell's expected protein count.
/// </summary>
internal sealed class DetectorResponse
{
    /// <summary>
    /// Up to this mean, Poisson counts are summed one by one. Above it, a normal with their skew stands in.
    /// </summary>
    private const double FewProteins = 40;

    /// <summary>In SDs of the noise.</summary>
    private const double Reach = 6;

    private const int Lanes = 4;

    private readonly Detector _detector;
    private readonly BackgroundLaw _background;
    private readonly double[] _edges;
    private readonly double[] _table;
    private readonly List<double[]> _givenCount = [];
    private readonly Dictionary<int, double[]> _weights = [];
    private readonly double _perWidth;
    private readonly double _tableStart;
    private readonly double _perStep;
    private readonly int _refinement;

    /// <param name="refinement">How many times finer than usual the sums are.</param>
    public DetectorResponse(Detector detector, double[] edges, int refinement)
    {
        _detector = detector;
        _edges = edges;
        _refinement = refinement;
        _perStep = 256 * refinement;
        _background = detector.Background
            ?? throw new ArgumentException(
                "An exact law needs the distribution of the autofluorescence.",
                nameof(detector)
            );
        _perWidth = 1 / _background.Width;
        _tableStart = Squeeze(_background.Lowest);
        _table = new double[(int)((Squeeze(_background.Highest) - _tableStart) * _perStep) + 3];
        for (var i = 0; i < _table.Length; i++)
        {
            var squeezed = _tableStart + (i / _perStep);
            _table[i] = _background.Cdf(Unsqueeze(squeezed));
        }
    }

    private double Xi => _detector.Xi ?? 1;

    /// <summary>Below this count the response is linear.</summary>
    public double Faintest => 1e-4 * _background.Width / Xi;

    /// <summary>Above this count every reading lies beyond the last edge.</summary>
    public double Brightest =>
        Math.Pow(Math.Sqrt(TopSignal) + (2 * Reach * Math.Sqrt(VariancePerSignal)), 2) * 1.2 / Xi;

    /// <summary>How much the logarithm of a reading scatters at the last edge, where it is sharpest.</summary>
    public double FinestBlur =>
        Math.Sqrt((VariancePerSignal * TopSignal) + Math.Pow(_background.Width / 3, 2)) / TopSignal;

    private double TopSignal => Math.Max(_edges[^1] - _background.Lowest, _background.Width);

    private double VariancePerSignal => _detector.Xi is { } xi ? xi + _detector.NoiseScale : 0;

    /// <param name="leastBlur">
    /// A share of the signal. A sharper response is blurred to it, so that a grid of that step can hold it.
    /// </param>
    public double[] Below(double expected, double leastBlur)
    {
        if (_detector.Xi is not null && expected <= FewProteins)
        {
            return OverCounts(expected);
        }

        var signal = Xi * expected;
        var leastVariance = Math.Pow(leastBlur * signal, 2) - Math.Pow(_background.Width / 3, 2);
        var variance = Math.Max(VariancePerSignal * signal, leastVariance);
        var skew = 0.0;
        if (_detector.Xi is { } xi)
        {
            var thirdCumulant = xi * (xi + (3 * _detector.NoiseScale)) * signal;
            skew = thirdCumulant / Math.Pow(variance, 1.5);
        }

        return OverNoise(signal, Math.Sqrt(variance), skew);
    }

    private double[] OverCounts(double expected)
    {
        var below = new double[_edges.Length];
        var mass = Math.Exp(-expected);
        for (var count = 0; count <= expected || mass > 1e-14; count++)
        {
            if (count == _givenCount.Count)
            {
                _givenCount.Add(OverNoise(Xi * count, Math.Sqrt(_detector.NoiseScale * Xi * count), skew: 0));
            }

            var given = _givenCount[count];
            for (var edge = 0; edge < below.Length; edge++)
            {
                below[edge] += mass * given[edge];
            }

            mass *= expected / (count + 1);
        }

        return below;
    }

    /// <summary>By the trapezoid rule, with steps that resolve both the noise and the autofluorescence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] OverNoise(double signal, double sd, double skew)
    {
        var stepsPerSide = sd == 0 ? 0 : (int)Math.Clamp(Reach * 4 * sd / _background.Width, 9, 400) * _refinement;
        var weights = WeightsOf(stepsPerSide);
        var signals = new double[weights.Length];

        // A quadratic in a normal z gives the noise its skew, and keeps its variance at 1.
        var linear = Math.Sqrt(1 - (skew * skew / 18));
        for (var i = 0; i < signals.Length; i++)
        {
            var z = Reach * Math.Min(i - stepsPerSide, stepsPerSide) / Math.Max(stepsPerSide, 1);
            var noise = (linear * z) + (skew * ((z * z) - 1) / 6);
            signals[i] = signal + (sd * noise);
        }

        var below = new double[_edges.Length];
        for (var edge = 0; edge < below.Length; edge++)
        {
            var isAboveEveryReading = _edges[edge] - signals[^1] > _background.Highest;
            if (isAboveEveryReading)
            {
                below[edge] = 1;
                continue;
            }

            var sums = Vector256<double>.Zero;
            for (var i = 0; i < signals.Length && _edges[edge] - signals[i] > _background.Lowest; i += Lanes)
            {
                var readings = Vector256.Create(_edges[edge]) - Vector256.Create(signals, i);
                sums += Vector256.Create(weights, i) * Background(readings);
            }

            below[edge] = Vector256.Sum(sums);
        }

        return below;
    }

    /// <summary>Of the normal law, at even steps. They add up to 1, and are padded with zeros.</summary>
    private double[] WeightsOf(int stepsPerSide)
    {
        if (!_weights.TryGetValue(stepsPerSide, out var weights))
        {
            var scores = Enumerable
                .Range(-stepsPerSide, (2 * stepsPerSide) + 1)
                .Select(step => Reach * step / Math.Max(stepsPerSide, 1));
            double[] heights = [.. scores.Select(z => Math.Exp(-z * z / 2))];
            var total = heights.Sum();
            weights = [.. heights.Select(height => height / total), .. new double[-heights.Length & (Lanes - 1)]];
            _weights[stepsPerSide] = weights;
        }

        return weights;
    }

    /// <summary>Its distribution function, from the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Background(Vector256<double> readings)
    {
        var lowest = Vector256.Create(_background.Lowest);
        var highest = Vector256.Create(_background.Highest);
        var isAbove = Vector256.GreaterThan(readings, highest);
        if (Vector256.AllWhereAllBitsSet(isAbove))
        {
            return Vector256<double>.One;
        }

        var inside = Vector256.ClampNative(readings, lowest, highest);
        var distances = (inside - Vector256.Create(_background.Median)) * _perWidth;
        var squeezed = distances / Vector256.Sqrt(Vector256<double>.One + Vector256.Abs(distances));
        var places = Vector256.MaxNative((squeezed - Vector256.Create(_tableStart)) * _perStep, Vector256<double>.Zero);
        var floors = Vector256.Floor(places);
        var table = _table;
        var first = double.ConvertToIntegerNative<int>(floors[0]);
        var second = double.ConvertToIntegerNative<int>(floors[1]);
        var third = double.ConvertToIntegerNative<int>(floors[2]);
        var fourth = double.ConvertToIntegerNative<int>(floors[3]);
        var lower = Vector256.Create(table[first], table[second], table[third], table[fourth]);
        var upper = Vector256.Create(table[first + 1], table[second + 1], table[third + 1], table[fourth + 1]);
        var between = lower + ((places - floors) * (upper - lower));
        return Vector256.ConditionalSelect(
            isAbove,
            Vector256<double>.One,
            between & Vector256.GreaterThan(readings, lowest)
        );
    }

    /// <summary>An axis that is fine at the peak and coarse in the tails, and quicker than asinh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Squeeze(double reading)
    {
        var distance = (reading - _background.Median) / _background.Width;
        return distance / Math.Sqrt(1 + Math.Abs(distance));
    }

    private double Unsqueeze(double squeezed)
    {
        var twiceStretch = Math.Abs(squeezed) + Math.Sqrt((squeezed * squeezed) + 4);
        return _background.Median + (_background.Width * squeezed * twiceStretch / 2);
    }
}
