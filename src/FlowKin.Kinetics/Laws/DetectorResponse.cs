using System.Runtime.CompilerServices;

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
    public double Quantile(double level)
    {
        var low = Lowest;
        var high = Highest;
        for (var halving = 0; halving < 50; halving++)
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

    private readonly Detector _detector;
    private readonly BackgroundLaw _background;
    private readonly double[] _edges;
    private readonly double[] _table;
    private readonly List<double[]> _givenCount = [];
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
        var signals = new double[(2 * stepsPerSide) + 1];
        var weights = new double[signals.Length];

        // A quadratic in a normal z gives the noise its skew, and keeps its variance at 1.
        var linear = Math.Sqrt(1 - (skew * skew / 18));
        for (var i = 0; i < signals.Length; i++)
        {
            var z = Reach * (i - stepsPerSide) / Math.Max(stepsPerSide, 1);
            var noise = (linear * z) + (skew * ((z * z) - 1) / 6);
            signals[i] = signal + (sd * noise);
            weights[i] = Math.Exp(-z * z / 2);
        }

        var total = weights.Sum();
        var below = new double[_edges.Length];
        for (var edge = 0; edge < below.Length; edge++)
        {
            var isAboveEveryReading = _edges[edge] - signals[^1] > _background.Highest;
            if (isAboveEveryReading)
            {
                below[edge] = 1;
                continue;
            }

            var sum = 0.0;
            for (var i = 0; i < signals.Length && _edges[edge] - signals[i] > _background.Lowest; i++)
            {
                sum += weights[i] * Background(_edges[edge] - signals[i]);
            }

            below[edge] = sum / total;
        }

        return below;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Background(double reading)
    {
        if (reading > _background.Highest)
        {
            return 1;
        }

        var place = (Squeeze(reading) - _tableStart) * _perStep;
        var index = (int)place;
        return _table[index] + ((place - index) * (_table[index + 1] - _table[index]));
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
