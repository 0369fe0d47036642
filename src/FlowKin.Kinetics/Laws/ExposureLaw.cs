using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Laws;

/// <summary>The law of the exposure W at steady state, from its Laplace transform.</summary>
internal sealed class ExposureLaw : TabulatedLaw
{
    // The range of ln |z|·scale that is used, and the width of the fade at each end. Beyond it lie masses below 1e-7.
    private const double FirstLog = -14;
    private const double LastLog = 20;
    private const double Fade = 0.3;

    // The error falls as the eighth power of a step, and these keep it under 1e-6 nats a cell over most of the default
    // prior.
    private static readonly Axis Activation = new(
        Math.Log(Limits.SmallestRate),
        Math.Log(Limits.LargestRate),
        Step: 0.15
    );
    private static readonly Axis Inactivation = Activation with { Step = 0.2 };
    private static readonly Axis Variation = new(
        Math.Log(Limits.SmallestVariation),
        Math.Log(Limits.LargestVariation),
        Step: 0.14
    );

    private static readonly Dictionary<(Division, Sampling), ExposureLaw> SwitchingTables = TablesOver([
        Activation,
        Inactivation,
        Variation,
    ]);
    private static readonly Dictionary<(Division, Sampling), ExposureLaw> AlwaysOnTables = TablesOver([Variation]);

    private static readonly ConcurrentDictionary<LawGrid, Ray> Rays = new();

    private readonly Division _division;
    private readonly Sampling _sampling;

    private ExposureLaw(Division division, Sampling sampling, Axis[] axes)
        : base(axes)
    {
        _division = division;
        _sampling = sampling;
    }

    /// <summary>Its shape is ln λact, ln λina and ln σ.</summary>
    public static ExposureLaw OfSwitchingGene(Division division, Sampling sampling) =>
        SwitchingTables[(division, sampling)];

    /// <summary>Its shape is ln σ.</summary>
    public static ExposureLaw OfAlwaysOnGene(Division division, Sampling sampling) =>
        AlwaysOnTables[(division, sampling)];

    /// <summary>
    /// The scale is near E W²/E W: the active cells' level for a slow gene, a burst's size for a bursty one, and else
    /// the mean.
    /// </summary>
    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape)
    {
        var switching = SwitchingAt(shape);
        var whileActive = ExactResults.MeanExposure(Switching.AlwaysOn, CycleAt(shape), _sampling);
        var share = (switching.Activation + 0.7) / (switching.Activation + switching.Inactivation + 0.7);
        return (switching.ActiveFraction * whileActive, share * whileActive);
    }

    protected override Complex[] Moments(double[] shape, LawGrid grid)
    {
        // Quick switching smooths the law, so a cheaper grid may do. Budding needs every step, for its sum over shares.
        var mayBeBroad =
            grid == LawGrid.Sampled && _division == Division.Symmetric && SwitchingAt(shape).Inactivation > 4;
        if (mayBeBroad)
        {
            var broadMoments = Invert(shape, LawGrid.Broad);
            var haveDiedAway = Spectrum.Needed(broadMoments) < broadMoments.Length - 24;
            if (haveDiedAway)
            {
                return broadMoments;
            }
        }

        return Invert(shape, grid);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[] Invert(double[] shape, LawGrid grid)
    {
        var (mean, scale) = Size(shape);
        var ray = Rays.GetOrAdd(grid, RayOf);
        var points = ray.Points;
        var deficits = ArrayPool<Complex>.Shared.Rent(points.Length);
        var transform = new ExposureTransform(SwitchingAt(shape), CycleAt(shape), _sampling);
        transform.Deficits(
            ray.Z,
            unit: scale,
            stepsPerHalving: grid.StepsPerHalving / grid.Stride,
            deficits.AsSpan(0, points.Length)
        );

        // Less the transform of an exponential law with the same mean, it vanishes at both ends.
        var folded = new Complex[grid.Points];
        for (var i = 0; i < points.Length; i++)
        {
            var difference = (deficits[i] * (scale / mean)) - points[i].OfExponential;
            folded[points[i].Place] += difference * points[i].Weight;
        }

        ArrayPool<Complex>.Shared.Return(deficits);
        grid.Fourier.Forward(folded);
        var inversion = grid.Inversion;
        var exponentialMoments = grid.ExponentialMoments;
        for (var k = 0; k < inversion.Length; k++)
        {
            folded[k] = exponentialMoments[k] + (folded[k] * inversion[k]);
        }

        return folded[..inversion.Length];
    }

    private static Dictionary<(Division, Sampling), ExposureLaw> TablesOver(Axis[] axes)
    {
        var tables = new Dictionary<(Division, Sampling), ExposureLaw>();
        foreach (var division in Enum.GetValues<Division>())
        {
            foreach (var sampling in Enum.GetValues<Sampling>())
            {
                tables[(division, sampling)] = new ExposureLaw(division, sampling, axes);
            }
        }

        return tables;
    }

    private static Ray RayOf(LawGrid grid)
    {
        var firstStep = (int)((FirstLog - (8 * Fade)) / grid.Step);
        var lastStep = (int)((LastLog + (8 * Fade)) / grid.Step);
        var blocks = (lastStep - firstStep) / grid.Stride / 4;
        var points = new Point[4 * blocks];
        for (var i = 0; i < points.Length; i++)
        {
            var step = firstStep + (i * grid.Stride);
            var logModulus = step * grid.Step;
            var z = Complex.FromPolarCoordinates(Math.Exp(logModulus), grid.Ray);
            var fade = Normal.CDF(FirstLog, Fade, logModulus) * Normal.CDF(-LastLog, Fade, -logModulus);
            points[i] = new Point(
                z,
                Place: step & (grid.Points - 1),
                OfExponential: z / (1 + z),
                Weight: fade * Math.Exp(-LawGrid.Tilt * logModulus)
            );
        }

        var inFours = points.Select(point => point.Z).Chunk(4);
        return new Ray([.. inFours.Select(four => Complex4.Of(four))], points);
    }

    private static Switching SwitchingAt(ReadOnlySpan<double> shape) =>
        shape.Length == 1 ? Switching.AlwaysOn : new(Activation: Math.Exp(shape[0]), Inactivation: Math.Exp(shape[1]));

    private CellCycle CycleAt(ReadOnlySpan<double> shape) => new(Variation: Math.Exp(shape[^1]), _division);

    /// <summary>Where the Laplace transform is computed.</summary>
    /// <param name="Z">That of the points, four at a time.</param>
    private readonly record struct Ray(Complex4[] Z, Point[] Points);

    /// <param name="Place">Within one period.</param>
    /// <param name="OfExponential">1 − E exp(−zX), for an exponential X of mean 1.</param>
    private readonly record struct Point(Complex Z, int Place, Complex OfExponential, double Weight);
}
