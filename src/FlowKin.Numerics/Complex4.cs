using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using static System.Runtime.Intrinsics.Vector256;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace FlowKin.Numerics;

/// <summary>Four complex numbers side by side. Their squares must not overflow.</summary>
internal readonly struct Complex4(Lanes real, Lanes imaginary)
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>1/n!, for n from 0 on.</summary>
    private static readonly double[] InverseFactorials =
    [
        .. Enumerable.Range(0, 24).Select(order => 1 / SpecialFunctions.Factorial(order)),
    ];

    public readonly Lanes Real = real;
    public readonly Lanes Imaginary = imaginary;

    public Complex this[int lane] => new(Real[lane], Imaginary[lane]);

    [MethodImpl(Inline)]
    public static Complex4 operator +(Complex4 a, Complex4 b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(Inline)]
    public static Complex4 operator -(Complex4 a, Complex4 b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(Inline)]
    public static Complex4 operator +(Complex4 a, double b) => new(a.Real + Create(b), a.Imaginary);

    [MethodImpl(Inline)]
    public static Complex4 operator *(Complex4 a, double b) => new(a.Real * b, a.Imaginary * b);

    [MethodImpl(Inline)]
    public static Complex4 operator *(Complex4 a, Complex4 b) =>
        new((a.Real * b.Real) - (a.Imaginary * b.Imaginary), (a.Real * b.Imaginary) + (a.Imaginary * b.Real));

    /// <summary>a·b + c, with fused steps where the processor has them.</summary>
    [MethodImpl(Inline)]
    public static Complex4 MultiplyAdd(Complex4 a, Complex4 b, Complex4 c) =>
        new(
            MultiplyAddEstimate(a.Real, b.Real, MultiplyAddEstimate(-a.Imaginary, b.Imaginary, c.Real)),
            MultiplyAddEstimate(a.Real, b.Imaginary, MultiplyAddEstimate(a.Imaginary, b.Real, c.Imaginary))
        );

    public static Complex4 Of(ReadOnlySpan<Complex> values) =>
        new(
            Create(values[0].Real, values[1].Real, values[2].Real, values[3].Real),
            Create(values[0].Imaginary, values[1].Imaginary, values[2].Imaginary, values[3].Imaginary)
        );

    [MethodImpl(Inline)]
    public static Complex4 Where(Lanes mask, Complex4 then, Complex4 otherwise) =>
        new(
            ConditionalSelect(mask, then.Real, otherwise.Real),
            ConditionalSelect(mask, then.Imaginary, otherwise.Imaginary)
        );

    /// <summary>The real part of one times the other's conjugate.</summary>
    [MethodImpl(Inline)]
    public Lanes Dot(Complex4 other) => (Real * other.Real) + (Imaginary * other.Imaginary);

    [MethodImpl(Inline)]
    public Complex4 Inverse()
    {
        var factor = Lanes.One / Dot(this);
        return new(Real * factor, -Imaginary * factor);
    }

    /// <summary>One of the two roots.</summary>
    [MethodImpl(Inline)]
    public Complex4 Root()
    {
        var larger = Sqrt((Sqrt(Dot(this)) + Abs(Real)) * 0.5);
        var smaller = Imaginary / (larger * 2);
        return Where(LessThan(Real, Lanes.Zero), new(smaller, larger), new(larger, smaller));
    }

    /// <summary>ln(1 + x), for a real part that is not negative, with all the digits of a small x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex4 LogP1()
    {
        var excess = (Real * 2) + Dot(this);
        var square = Lanes.One + excess;
        // Kahan's ratio undoes the rounding of the sum.
        var log = ConditionalSelect(
            Vector256.Equals(square, Lanes.One),
            excess,
            Log(square) * excess / (square - Lanes.One)
        );

        // Adding a point's length to its real part halves its angle. Three times over, a short series gives the
        // arctangent.
        var across = Lanes.One + Real + Sqrt(square);
        across += Sqrt((across * across) + (Imaginary * Imaginary));
        across += Sqrt((across * across) + (Imaginary * Imaginary));
        var tangent = Imaginary / across;
        ReadOnlySpan<double> coefficients =
        [
            1.0 / 21,
            1.0 / 19,
            1.0 / 17,
            1.0 / 15,
            1.0 / 13,
            1.0 / 11,
            1.0 / 9,
            1.0 / 7,
            1.0 / 5,
            1.0 / 3,
            1,
        ];
        var series = Lanes.Zero;
        foreach (var coefficient in coefficients)
        {
            series = MultiplyAddEstimate(series, -tangent * tangent, Create(coefficient));
        }

        return new(log * 0.5, tangent * series * 8);
    }

    /// <summary>exp(x) − 1, for a real part that is not positive, with all the digits of a small x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex4 ExpM1()
    {
        // Where nothing is left to turn, the angle is dropped, which keeps it small enough to reduce in two steps.
        var exponent = MaxNative(Real, Create(-50.0));
        var angle = GreaterThan(Real, Create(-50.0)) & Imaginary;
        var twos = Round(exponent * (1 / Math.Log(2)));
        var turns = Round(angle * (1 / Math.Tau));

        // ln 2 and 2π are each split into a leading part, whose multiples are exact, and a remainder.
        var rest = exponent - (twos * 0.693147180369123816490) - (twos * 1.90821492927058770002e-10);
        var half = (angle - (turns * 6.28318530693650245667) - (turns * 2.43084020260247689973e-10)) * 0.5;

        // Taylor series of (exp(rest) − 1)/rest, sin(half)/half and cos(half), by Horner's rule.
        var terms = InverseFactorials;
        var grown = MultiplyAddEstimate(Create(terms[13]), rest, Create(terms[12]));
        var sin = Create(terms[23]);
        var cos = Create(terms[22]);
        var square = -half * half;
        for (var order = 10; order >= 0; order--)
        {
            grown = MultiplyAddEstimate(grown, rest, Create(terms[order + 1]));
            sin = MultiplyAddEstimate(sin, square, Create(terms[(2 * order) + 1]));
            cos = MultiplyAddEstimate(cos, square, Create(terms[2 * order]));
        }

        // Added to 2^52 + 1023, a whole number becomes the exponent field of its power of two.
        var power = ((twos + Create(4503599627371519.0)).AsInt64() << 52).AsDouble();
        grown = grown * rest * power;
        sin *= half;
        var size = power + grown;
        return new(power - Lanes.One + grown - (sin * sin * size * 2), sin * cos * size * 2);
    }
}
