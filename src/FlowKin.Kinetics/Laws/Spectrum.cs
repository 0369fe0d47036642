using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Kinetics.Laws;

/// <summary>Puts the law of a cell's expected protein count into the spectrum.</summary>
internal delegate void ExactLaw(ReadOnlySpan<double> parameters, Spectrum law);

internal enum LawPrecision
{
    /// <summary>From every fourth entry of a table, for a search that roams the whole prior.</summary>
    Rough,

    /// <summary>From every second entry, for chains that only test the prior, and range widely.</summary>
    Coarse,

    Sampled,

    /// <summary>From no table, for a few evaluations.</summary>
    Direct,

    /// <summary>From no table, on <see cref="LawGrid.Sharp"/>.</summary>
    Sharp,
}

/// <summary>
/// The law of a product of independent factors, as the product of their moments on a <see cref="LawGrid"/>:
/// E X^s = Mean·Scale^(s − 1)·<see cref="Moments"/>. It is reused from one set of parameters to the next, by one
/// thread.
/// </summary>
/// <param name="faint">
/// A law with a mean below this is lost in the autofluorescence, so a rough table serves as well as a fine one, which
/// it would fill.
/// </param>
internal sealed class Spectrum(LawPrecision precision, double faint = 0)
{
    /// <summary>Moments beyond the last of about this size are dropped. A broad law has few, and so is quick.</summary>
    private const double Negligible = 2e-7;

    private Vector256<float>[] _moments = new Vector256<float>[GridOf(precision).Frequencies / 4];
    private Vector256<float>[] _factor = new Vector256<float>[GridOf(precision).Frequencies / 4];
    private int _length;
    private bool _isConstant;
    private LawPrecision _precision;

    public LawGrid Grid { get; } = GridOf(precision);

    public LawPrecision Precision => precision;

    public double Mean { get; private set; }

    public double LogScale { get; private set; }

    /// <summary>Of the cells, which hold nothing. The rest describes the others.</summary>
    public double DarkShare { get; set; }

    /// <summary>The logarithm of a further factor, which can be set again and again.</summary>
    public double Shift { get; set; }

    /// <summary>Eight real parts and their eight imaginary parts, in turn.</summary>
    public ReadOnlySpan<Vector256<float>> Moments => _moments.AsSpan(0, _length);

    public static LawGrid GridOf(LawPrecision precision) =>
        precision == LawPrecision.Sharp ? LawGrid.Sharp : LawGrid.Sampled;

    /// <summary>Where the parts of the k-th moment lie, with <see cref="Moments"/> read as single numbers.</summary>
    public static (int Real, int Imaginary) PlacesOf(int k)
    {
        var real = (k / 8 * 16) + (k % 8);
        return (real, real + 8);
    }

    /// <summary>How many are left without the negligible ones at the end.</summary>
    public static int Needed(ReadOnlySpan<Complex> moments, double factor = 1)
    {
        var last = moments.Length - 1;
        while (last > 0 && IsNegligible(factor * moments[last], last))
        {
            last--;
        }

        return last + 1;
    }

    /// <summary>How many vectors of a product matter, beside the error of a table of this precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int LengthOfProduct(
        ReadOnlySpan<Vector256<float>> first,
        ReadOnlySpan<Vector256<float>> second,
        LawPrecision precision
    )
    {
        var negligible = precision switch
        {
            LawPrecision.Rough => 3e-5f,
            LawPrecision.Coarse => 1e-5f,
            _ => 2e-6f,
        };
        var length = Math.Min(first.Length, second.Length);
        for (; length > 2; length -= 2)
        {
            var ofFirst = Vector256.Abs(first[length - 2]) + Vector256.Abs(first[length - 1]);
            var ofSecond = Vector256.Abs(second[length - 2]) + Vector256.Abs(second[length - 1]);
            if (!Vector256.LessThanAll(ofFirst * ofSecond, Vector256.Create(negligible * (length - 1))))
            {
                break;
            }
        }

        return length;
    }

    /// <summary>Those that are needed, in the layout of <see cref="Moments"/>.</summary>
    public static Vector256<float>[] Pack(ReadOnlySpan<Complex> moments, double factor = 1)
    {
        var blocks = (Needed(moments, factor) + 7) / 8;
        var packed = new Vector256<float>[2 * blocks];
        var flat = MemoryMarshal.Cast<Vector256<float>, float>(packed.AsSpan());
        for (var k = 0; k < 8 * blocks; k++)
        {
            var place = PlacesOf(k);
            flat[place.Real] = (float)(factor * moments[k].Real);
            flat[place.Imaginary] = (float)(factor * moments[k].Imaginary);
        }

        return packed;
    }

    /// <summary>
    /// Begins again, at 1. At least one factor that varies must follow; the broadest first, since it cuts the others'
    /// moments short.
    /// </summary>
    /// <param name="mean">About what the mean will be.</param>
    public Spectrum Start(double mean)
    {
        Mean = 1;
        LogScale = 0;
        DarkShare = 0;
        Shift = 0;
        _length = _moments.Length;
        _isConstant = true;
        var usesTable = precision <= LawPrecision.Sampled;
        _precision = usesTable && mean < faint ? LawPrecision.Rough : precision;
        return this;
    }

    public Spectrum Times(double amount)
    {
        Mean *= amount;
        LogScale += Math.Log(amount);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spectrum Times(TabulatedLaw factor, ReadOnlySpan<double> shape)
    {
        var (mean, scale) = factor.Size(shape);
        Mean *= mean;
        LogScale += Math.Log(scale);
        _length = factor.Evaluate(shape, _precision, _factor.AsSpan(0, _length), _isConstant ? [] : Moments);
        return TimesFactor();
    }

    /// <param name="moments">Of the factor, as <see cref="Pack"/> gives them.</param>
    public Spectrum Times(ReadOnlySpan<Vector256<float>> moments, double mean, double logScale)
    {
        Mean *= mean;
        LogScale += logScale;
        _length = Math.Min(_length, moments.Length);
        moments[.._length].CopyTo(_factor);
        return TimesFactor();
    }

    /// <summary>By a mixture of lognormals, such as a flow gives: E X^s = Σ w·exp(s·m + s²·σ²/2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spectrum TimesLognormals(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> logMeans,
        ReadOnlySpan<double> logSds
    )
    {
        var spacing = (float)Grid.Frequency(1);
        var mean = 0.0;
        var longest = 2;
        _factor.AsSpan(0, _length).Clear();
        for (var k = 0; k < weights.Length; k++)
        {
            // A flow may give a component of no weight any place or width, and its moments would swamp the rest.
            var centre = Math.Min(logMeans[k], 7);
            var variance = Math.Pow(Math.Min(logSds[k], 2.5), 2);
            var height = weights[k] * Math.Exp(LawGrid.Tilt * (centre + (LawGrid.Tilt * variance / 2)));
            var length = height < Negligible ? 0 : LengthAfterDamping(Math.Log(height / Negligible), variance, spacing);
            mean += weights[k] * Math.Exp(centre + (variance / 2));
            longest = Math.Max(longest, length);
            for (var i = 0; i < length; i += 2)
            {
                var frequencies = Vector256.CreateSequence(4f * i, 1) * spacing;
                var size = Vector256.Exp(frequencies * frequencies * (float)(-variance / 2)) * (float)height;
                var (sin, cos) = Vector256.SinCos(frequencies * (float)(centre + (LawGrid.Tilt * variance)));
                _factor[i] += size * cos;
                _factor[i + 1] += size * sin;
            }
        }

        Mean *= mean;
        _length = longest;
        for (var i = 0; i < _length; i++)
        {
            _factor[i] *= (float)(1 / mean);
        }

        return TimesFactor();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Spectrum TimesFactor()
    {
        if (_isConstant)
        {
            (_moments, _factor) = (_factor, _moments);
            _isConstant = false;
            return this;
        }

        for (var i = 0; i < _length; i += 2)
        {
            var real = _moments[i];
            var imaginary = _moments[i + 1];
            _moments[i] = (real * _factor[i]) - (imaginary * _factor[i + 1]);
            _moments[i + 1] = (real * _factor[i + 1]) + (imaginary * _factor[i]);
        }

        return this;
    }

    /// <summary>Drops the moments at the end that are smaller than this, by the rule of <see cref="Needed"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trim(double negligible)
    {
        while (_length > 2)
        {
            var sizes = Vector256.Abs(_moments[_length - 2]) + Vector256.Abs(_moments[_length - 1]);
            if (!Vector256.LessThanAll(sizes, Vector256.Create((float)(negligible * (_length - 1)))))
            {
                return;
            }

            _length -= 2;
        }
    }

    /// <summary>By a lognormal factor of mean 1, which only damps the moments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spectrum TimesLognormal(double logVariance)
    {
        if (_isConstant)
        {
            _isConstant = false;
            for (var i = 0; i < _length; i += 2)
            {
                _moments[i] = Vector256<float>.One;
                _moments[i + 1] = Vector256<float>.Zero;
            }
        }

        LogScale += logVariance * (LawGrid.Tilt - 0.5);
        var spacing = Grid.Frequency(1);
        _length = LengthAfterDamping(-Math.Log(Negligible), logVariance, spacing);
        var offset = Vector256.Create((float)Math.Pow(1 - LawGrid.Tilt, 2));
        var factor = (float)(-logVariance / 2);
        for (var i = 0; i < _length; i += 2)
        {
            var frequencies = Vector256.CreateSequence(4f * i, 1) * (float)spacing;
            var damping = Vector256.Exp(((frequencies * frequencies) + offset) * factor);
            _moments[i] *= damping;
            _moments[i + 1] *= damping;
        }

        return this;
    }

    /// <summary>
    /// A higher frequency moves less probability from bin to bin, and carries more of the inversion's rounding.
    /// </summary>
    private static bool IsNegligible(Complex moment, int k) =>
        Math.Abs(moment.Real) + Math.Abs(moment.Imaginary) < Negligible * (1 + (k / 4.0));

    /// <summary>How many vectors of moments still matter under a lognormal's damping, exp(−ω²·variance/2).</summary>
    /// <param name="logHeadroom">The logarithm of how many times larger than negligible the first moment is.</param>
    /// <param name="spacing">Of the frequencies.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LengthAfterDamping(double logHeadroom, double variance, double spacing)
    {
        var highestFrequency = Math.Sqrt(2 * logHeadroom / variance);
        var blocks = (int)Math.Min(_length / 2, 1 + (highestFrequency / spacing / 8));
        return 2 * blocks;
    }
}
