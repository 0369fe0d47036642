using System.Numerics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// How finely a law is held. A positive amount X is described by its moments E X^s at s = Tilt + iω_k, with ω_k =
/// 2πk/Period: the Fourier series of the density of ln X, weighted by X^Tilt. The weight ends the long tail of cells
/// that hold next to nothing.
/// </summary>
internal sealed class LawGrid
{
    public const double Tilt = 0.75;

    private readonly Lazy<Complex[]> _inversion;
    private readonly Lazy<Complex[]> _exponentialMoments;

    private LawGrid(int stepsPerHalving, int points, int frequencies, double rayGap, int refinement, int stride = 1)
    {
        StepsPerHalving = stepsPerHalving;
        Points = points;
        Frequencies = frequencies;
        Refinement = refinement;
        Stride = stride;
        Ray = rayGap - (Math.PI / 2);
        Fourier = new FourierPlan(points);
        _inversion = new(() => InversionAlong(Ray, Step * Stride, Frequencies));
        _exponentialMoments = new(() => AtEachExponent(s => Complex.Exp(ComplexFunctions.GammaLn(1 + s))));
    }

    /// <summary>For the sampler. It resolves ln X to about 0.02.</summary>
    public static LawGrid Sampled { get; } =
        new(stepsPerHalving: 18, points: 512, frequencies: 408, rayGap: 0.08, refinement: 1);

    /// <summary>The same frequencies from a third of the points, for a law that has no high ones.</summary>
    public static LawGrid Broad { get; } =
        new(stepsPerHalving: 18, points: 512, frequencies: 120, rayGap: 0.25, refinement: 1, stride: 3);

    /// <summary>To measure the sampler's error by: four times as sharp, with twice the period.</summary>
    public static LawGrid Sharp { get; } =
        new(stepsPerHalving: 72, points: 4096, frequencies: 3264, rayGap: 0.02, refinement: 4);

    /// <summary>Of the grid in ln |z| on which a Laplace transform is computed, so that halving z is a shift.</summary>
    public int StepsPerHalving { get; }

    public double Step => Math.Log(2) / StepsPerHalving;

    /// <summary>The transform is computed at every so many steps.</summary>
    public int Stride { get; }

    /// <summary>In one period.</summary>
    public int Points { get; }

    public double Period => Points * Step;

    /// <summary>A multiple of eight.</summary>
    public int Frequencies { get; }

    /// <summary>How many times finer than the sampler's its other sums are.</summary>
    public int Refinement { get; }

    /// <summary>arg z. Near the imaginary axis, the inversion of a Laplace transform is well conditioned.</summary>
    public double Ray { get; }

    public FourierPlan Fourier { get; }

    /// <summary>
    /// Turns the Fourier sum of (1 − E exp(−zX))·|z|^−Tilt along the ray into E X^s, by ∫ (1 − exp(−zx))·z^(−s−1) dz =
    /// −Γ(−s)·x^s.
    /// </summary>
    public Complex[] Inversion => _inversion.Value;

    /// <summary>Γ(1 + s).</summary>
    public Complex[] ExponentialMoments => _exponentialMoments.Value;

    public double Frequency(int index) => 2 * Math.PI * index / Period;

    public Complex Exponent(int index) => new(Tilt, Frequency(index));

    /// <summary>As <see cref="Inversion"/>, for the first few frequencies of a sum along any ray.</summary>
    public Complex[] InversionAlong(double ray, double step, int count)
    {
        Complex InversionAt(Complex s)
        {
            var logTurn = -Complex.ImaginaryOne * s * ray;
            return -step * Complex.Exp(logTurn - ComplexFunctions.GammaLn(-s));
        }

        return [.. Enumerable.Range(0, count).Select(Exponent).Select(InversionAt)];
    }

    private Complex[] AtEachExponent(Func<Complex, Complex> function) =>
        [.. Enumerable.Range(0, Frequencies).Select(index => function(Exponent(index)))];
}
