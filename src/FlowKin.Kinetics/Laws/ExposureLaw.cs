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
    /// <summary>The range of ln |z|·scale that is used, and the width of the fade at each end. Beyond it lie masses below 1e-7.</summary>
    private const double FirstLog = -14,
        LastLog = 20,
        Fade = 0.3;

    // The error falls as the eighth power of a step, and these keep it under 1e-6 nats a cell over most of the default prior.
    private static readonly Axis Activation =
            new(Math.Log(Limits.SmallestRate), Math.Log(Limits.LargestRate), Step: 0.15),
        Inactivation = Activation with { Step = 0.2 };
    private static readonly Axis Variation = new(
        Math.Log(Limits.SmallestVariation),
        Math.Log(Limits.LargestVariation),
        Step: 0.14
    );

    private static readonly Dictionary<(bool Switches, Division, Sampling), ExposureLaw> Tables = (
        from switches in new[] { true, false }
        from division in Enum.GetValues<Division>()
        from sampling in Enum.GetValues<Sampling>()
        select (switches, division, sampling)
    ).ToDictionary(
        key => key,
        key => new ExposureLaw(
            key.division,
            key.sampling,
            key.switches ? [Activation, Inactivation, Variation] : [Variation]
        )
    );

    private static readonly ConcurrentDictionary<LawGrid, (Complex4[] Z, Point[] Points)> Rays = new();

    private readonly Division _division;
    private readonly Sampling _sampling;

    private ExposureLaw(Division division, Sampling sampling, Axis[] axes)
        : base(axes) => (_division, _sampling) = (division, sampling);

    /// <summary>Its shape is ln λact, ln λina and ln σ.</summary>
    public static ExposureLaw OfSwitchingGene(Division division, Sampling sampling) =>
        Tables[(true, division, sampling)];

    /// <summary>Its shape is ln σ.</summary>
    public static ExposureLaw OfAlwaysOnGene(Division division, Sampling sampling) =>
        Tables[(false, division, sampling)];

    /// <summary>The scale is near E W²/E W: the active cells' level for a slow gene, a burst's size for a bursty one, and else the mean.</summary>
    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape)
    {
        var (switching, cycle) = Read(shape);
        var whileActive = ExactResults.MeanExposure(Switching.AlwaysOn, cycle, _sampling);
        var share = (switching.Activation + 0.7) / (switching.Activation + switching.Inactivation + 0.7);
        return (switching.ActiveFraction * whileActive, share * whileActive);
    }

    /// <summary>Quick switching smooths the law. Budding needs every step, for its sum over shares.</summary>
    protected override Complex[] Moments(double[] shape, LawGrid grid) =>
        grid == LawGrid.Sampled
        && _division == Division.Symmetric
        && Read(shape).Item1.Inactivation > 4
        && Invert(shape, LawGrid.Broad) is var few
        && Spectrum.Needed(few) < few.Length - 24
            ? few
            : Invert(shape, grid);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[] Invert(double[] shape, LawGrid grid)
    {
        var (mean, scale) = Size(shape);
        var (switching, cycle) = Read(shape);
        var (z, ray) = Rays.GetOrAdd(grid, RayOf);
        var deficits = ArrayPool<Complex>.Shared.Rent(ray.Length);
        new ExposureTransform(switching, cycle, _sampling).Deficits(
            z,
            scale,
            grid.StepsPerHalving / grid.Stride,
            deficits.AsSpan(0, ray.Length)
        );

        // Less the transform of an exponential law with the same mean, it vanishes at both ends.
        var folded = new Complex[grid.Points];
        for (var i = 0; i < ray.Length; i++)
        {
            folded[ray[i].Place] += ((deficits[i] * (scale / mean)) - ray[i].OfExponential) * ray[i].Weight;
        }

        ArrayPool<Complex>.Shared.Return(deficits);
        grid.Fourier.Forward(folded);
        var (inversion, ofExponential) = (grid.Inversion, grid.ExponentialMoments);
        for (var k = 0; k < inversion.Length; k++)
        {
            folded[k] = ofExponential[k] + (folded[k] * inversion[k]);
        }

        return folded[..inversion.Length];
    }

    private static (Complex4[], Point[]) RayOf(LawGrid grid)
    {
        var (first, last) = ((int)((FirstLog - (8 * Fade)) / grid.Step), (int)((LastLog + (8 * Fade)) / grid.Step));
        Point[] points =
        [
            .. Enumerable
                .Range(0, (last - first) / grid.Stride / 4 * 4)
                .Select(point => first + (point * grid.Stride))
                .Select(index =>
                {
                    var log = index * grid.Step;
                    var z = Complex.FromPolarCoordinates(Math.Exp(log), grid.Ray);
                    var fade = Normal.CDF(FirstLog, Fade, log) * Normal.CDF(-LastLog, Fade, -log);
                    return new Point(z, index & (grid.Points - 1), z / (1 + z), fade * Math.Exp(-LawGrid.Tilt * log));
                }),
        ];
        return ([.. points.Select(point => point.Z).Chunk(4).Select(four => Complex4.Of(four))], points);
    }

    private (Switching, CellCycle) Read(ReadOnlySpan<double> shape) =>
        (
            shape.Length == 1 ? Switching.AlwaysOn : new(Math.Exp(shape[0]), Math.Exp(shape[1])),
            new(Math.Exp(shape[^1]), _division)
        );

    /// <param name="Place">Within one period.</param>
    private readonly record struct Point(Complex Z, int Place, Complex OfExponential, double Weight);
}
