using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Schedules;

/// <summary>
/// The points z at which a Laplace transform E exp(−zX) is followed through time, in even steps of ln |z| along a ray,
/// and the way from there to the moments of a <see cref="LawGrid"/>. X is in a unit near the brightest cells' level.
/// The first four points are z = 0, where the transform is the share of the cells in each state.
/// </summary>
internal sealed class RayGrid
{
    public const int FirstPoint = 4;

    /// <summary>The width, in ln |z|, over which either end is faded out.</summary>
    private const double Fade = 0.4;

    /// <summary>Below this ln |z|, the transform shows no more than the mean.</summary>
    private const double FirstLog = -6;

    /// <summary>Further down, z is taken for 0. That misplaces a share of the cells of about exp of this.</summary>
    private const double LowestLog = -12;

    /// <summary>
    /// Of the grid's frequencies. The rest would hold the aliases of the fades, which the inversion magnifies.
    /// </summary>
    private const double UsableBand = 0.7;

    private readonly LawGrid _law;
    private readonly int _firstStep;
    private readonly int _firstUsed;
    private readonly double[] _weights;
    private readonly Complex4[] _ofExponential;
    private readonly Complex[] _inversion;
    private readonly FourierPlan _fourier;

    /// <param name="stride">How many of the law's steps make one of this grid. A power of two.</param>
    /// <param name="logRange">
    /// The logarithm of the unit over the smallest amount that must be told from nothing.
    /// </param>
    public RayGrid(LawGrid law, int stride, double logRange)
    {
        _law = law;
        Step = law.Step * stride;
        Period = law.Points / stride;

        // A wider angle damps what lies beyond the grid's frequencies, and a narrower one keeps the inversion stable.
        var ray = (2 * Step) - (Math.PI / 2);
        var lowestLog = stride == 1 ? LowestLog - 4 : LowestLog;
        _firstStep = (int)(lowestLog / Step) - FirstPoint;
        _firstUsed = PointAt(FirstLog - (6 * Fade)) / 4 * 4;
        var points = (PointAt(logRange + (6 * Fade)) + 3) / 4 * 4;
        var z = new Complex[points];
        _weights = new double[points];
        for (var point = FirstPoint; point < points; point++)
        {
            var logModulus = (_firstStep + point) * Step;
            var fade = Normal.CDF(FirstLog, Fade, logModulus) * Normal.CDF(-logRange, Fade, -logModulus);
            z[point] = Complex.FromPolarCoordinates(Math.Exp(logModulus), ray);
            _weights[point] = fade * Math.Exp(-LawGrid.Tilt * logModulus);
        }

        Z = [.. z.Chunk(4).Select(four => Complex4.Of(four))];
        _ofExponential = Array.ConvertAll(Z, points => points * (points + 1).Inverse());
        _inversion = law.InversionAlong(ray, Step, count: (int)(UsableBand * Period) / 8 * 8);
        _fourier = new FourierPlan(Period);
    }

    private RayGrid(RayGrid other)
    {
        (_law, _weights, _ofExponential, _inversion, _fourier) = (other._law, [], [], [], other._fourier);
        Step = other.Step;
        Z = [default];
    }

    /// <summary>Only z = 0, for the shares of the states alone.</summary>
    public static RayGrid AtZero { get; } = new(new RayGrid(LawGrid.Sampled, stride: 4, logRange: 0));

    public double Step { get; }

    /// <summary>Four points at a time.</summary>
    public Complex4[] Z { get; }

    public int Points => 4 * Z.Length;

    /// <summary>How many moments it resolves.</summary>
    public int Frequencies => _inversion.Length;

    /// <summary>In points.</summary>
    private int Period { get; }

    /// <summary>The less the cells vary, the sharper their law, and the finer the grid that it takes.</summary>
    public static int StrideFor(double variation, LawPrecision precision)
    {
        var blur = precision == LawPrecision.Rough ? 2 * variation : variation;
        if (precision >= LawPrecision.Direct || blur < 0.07)
        {
            return 1;
        }

        return blur < 0.14 ? 2 : 4;
    }

    /// <summary>Adds a multiple of E X^s, at each of the law's frequencies.</summary>
    /// <returns>The same multiple of the mean.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddMoments(Transform transform, double weight, Span<Complex> moments)
    {
        var whole = transform.OverAllStates(point: 0);
        Complex Deficit(int point) => (whole - transform.OverAllStates(point))[0];

        // The slope between two small z gives the mean, whatever the cut at the lowest one has added to both.
        var near = PointAt(FirstLog - 2.5);
        var far = PointAt(FirstLog - 1.5);
        var mean = (
            (Deficit(far) - Deficit(near)) / (_ofExponential[far / 4][far % 4] - _ofExponential[near / 4][near % 4])
        ).Real;

        // Less that of an exponential law with the same mean, the deficit vanishes at small z.
        Span<Complex> folded = stackalloc Complex[Period];
        var lastPlace = Period - 1;
        for (var point = _firstUsed; point < _weights.Length; point += 4)
        {
            var difference = whole - transform.OverAllStates(point) - (_ofExponential[point / 4] * mean);
            var weights = Vector256.Create(_weights, point);
            var real = difference.Real * weights;
            var imaginary = difference.Imaginary * weights;
            for (var lane = 0; lane < 4; lane++)
            {
                ref var sum = ref folded[(_firstStep + point + lane) & lastPlace];
                sum = new Complex(sum.Real + real[lane], sum.Imaginary + imaginary[lane]);
            }
        }

        _fourier.Forward(folded);

        // A grid that has moved up by d describes X·exp(d).
        var ofExponential = _law.ExponentialMoments;
        var movedBack = new Complex(weight * Math.Exp(-LawGrid.Tilt * transform.Offset), 0);
        var turn = Complex.FromPolarCoordinates(1, -_law.Frequency(1) * transform.Offset);
        for (var k = 0; k < Math.Min(_inversion.Length, moments.Length); k++)
        {
            moments[k] +=
                movedBack
                * (
                    new Complex(mean * ofExponential[k].Real, mean * ofExponential[k].Imaginary)
                    + (folded[k] * _inversion[k])
                );
            movedBack *= turn;
        }

        return weight * mean * Math.Exp(-transform.Offset);
    }

    private int PointAt(double logModulus) => (int)Math.Round(logModulus / Step) - _firstStep;
}
