using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Emulation;

/// <summary>
/// The functions of a point that an <see cref="Emulator"/> adds up: a constant, each coordinate with three smooth
/// bends, and the product of each pair. Far out they are straight or flat, so a likelihood that levels off stays level.
/// </summary>
internal sealed class EmulatorTerms
{
    /// <summary>In SDs: where the outer bends lie, how round each is, and where the products level off.</summary>
    private const double OuterBend = 1.2;
    private const double Roundness = 0.7;
    private const double LevelsOffAt = 4;

    private readonly double[] _centres;
    private readonly double[] _perSd;

    /// <param name="typical">Points that show where the posterior lies.</param>
    public EmulatorTerms(IReadOnlyList<double[]> typical)
    {
        var axes = Enumerable.Range(0, typical[0].Length).ToArray();
        _centres = Array.ConvertAll(axes, axis => typical.Select(point => point[axis]).Mean());
        _perSd = Array.ConvertAll(axes, axis => 1 / (typical.Select(point => point[axis]).StandardDeviation() + 1e-9));
        Count = CountFor(axes.Length);
    }

    public int Count { get; }

    public static int CountFor(int dimension) => 1 + (4 * dimension) + (dimension * (dimension - 1) / 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<double> point, Span<double> terms)
    {
        static double Bend(double distance) => Math.Sqrt((distance * distance) + (Roundness * Roundness));

        Span<double> levelled = stackalloc double[point.Length];
        terms[0] = 1;
        var place = 1;
        for (var axis = 0; axis < point.Length; axis++)
        {
            var inSds = (point[axis] - _centres[axis]) * _perSd[axis];
            levelled[axis] = inSds / Math.Sqrt(1 + (inSds * inSds / (LevelsOffAt * LevelsOffAt)));
            terms[place++] = inSds;
            terms[place++] = Bend(inSds + OuterBend);
            terms[place++] = Bend(inSds);
            terms[place++] = Bend(inSds - OuterBend);
            for (var other = 0; other < axis; other++)
            {
                terms[place++] = levelled[axis] * levelled[other];
            }
        }
    }
}
