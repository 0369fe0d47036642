using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// Counting noise, the detector and the autofluorescence as one matrix, from a <see cref="Spectrum"/> to the probabilities of bins.
/// A bin's probability K(y), given y expected proteins, is K(0) + y^Tilt·r(ln y), and the matrix holds the Fourier series of r.
/// A series repeats, so it also counts the law shifted by whole periods. Those copies lie where K is linear or constant, and are subtracted.
/// </summary>
/// <param name="LogReference">ln y is measured from here.</param>
/// <param name="Dark">K(0) for each bin.</param>
/// <param name="Slopes">K′(0).</param>
/// <param name="Matrix">A row of <see cref="Columns"/> for each number in <see cref="Spectrum.Moments"/>.</param>
internal sealed record BinResponse(double LogReference, double[] Dark, double[] Slopes, float[] Matrix)
{
    /// <summary>Bins are summed this many at a time.</summary>
    private const int Block = 32;

    private int Columns => (Dark.Length + Block - 1) / Block * Block;

    /// <param name="edges">Rising. There is one bin more.</param>
    public static BinResponse Of(Detector detector, double[] edges, LawGrid grid)
    {
        var response = new DetectorResponse(detector, edges, grid.Refinement);
        var wanted = (uint)
            Math.Clamp(grid.Period * grid.Refinement / response.FinestBlur, 2 * grid.Points, 16 * grid.Points);
        var points = (int)BitOperations.RoundUpToPowerOf2(wanted);
        var (step, logReference) = (grid.Period / points, Math.Log(response.Brightest));
        double[] Masses(double expected) =>
            [
                .. response.Below(expected, step) is var below
                    ? below.Append(1).Zip(below.Prepend(0), (upper, lower) => upper - lower)
                    : [],
            ];

        var count = (int)((logReference - Math.Log(response.Faintest)) / step);
        var (dark, faintest) = (Masses(0), Math.Exp(logReference - (count * step)));
        double[] slopes = [.. Masses(faintest).Zip(dark, (mass, atZero) => (mass - atZero) / faintest)];
        double[][] sampled =
        [
            .. Enumerable.Range(0, count).Select(index => Masses(Math.Exp(logReference - (index * step)))),
        ];
        double[] untilts = [.. Enumerable.Range(0, count).Select(index => Math.Exp(LawGrid.Tilt * index * step))];
        var (linearTail, constantTail) = (new double[points], new double[points]);
        for (var i = 0; i < points; i++)
        {
            linearTail[-(count + i) & (points - 1)] =
                Math.Exp(logReference - ((1 - LawGrid.Tilt) * (count + i) * step)) * (1 + LinearCopies(grid));
            constantTail[(i + 1) & (points - 1)] =
                Math.Exp(-LawGrid.Tilt * (i + 1) * step) * (1 + ConstantCopies(grid));
        }

        var result = new BinResponse(logReference, dark, slopes, []);
        var (fourier, folded, matrix) = (
            new FourierPlan(points),
            new Complex[points],
            new float[2 * grid.Frequencies * result.Columns]
        );
        for (var bin = 0; bin < dark.Length; bin++)
        {
            for (var i = 0; i < points; i++)
            {
                folded[i] = (slopes[bin] * linearTail[i]) + (result.WhenBright(bin) * constantTail[i]);
            }

            for (var index = 0; index < count; index++)
            {
                folded[-index & (points - 1)] += (sampled[index][bin] - dark[bin]) * untilts[index];
            }

            fourier.Forward(folded);
            for (var k = 0; k < grid.Frequencies; k++)
            {
                // The negative frequencies are the conjugates.
                var (term, row) = (folded[k] * ((k == 0 ? 1.0 : 2.0) / points), (k / 8 * 16) + (k % 8));
                (matrix[(row * result.Columns) + bin], matrix[((row + 8) * result.Columns) + bin]) = (
                    Flushed(term.Real),
                    Flushed(-term.Imaginary)
                );
            }
        }

        return result with
        {
            Matrix = matrix,
        };
    }

    /// <summary>Far out in the tails, rounding can leave a probability a little below zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Masses(Spectrum law, Span<double> masses)
    {
        var moments = law.Moments;
        Span<Vector256<float>> shifted = stackalloc Vector256<float>[moments.Length];
        var shift = law.LogScale + law.Shift - LogReference;
        Turn(moments, law.Grid.Frequency(1) * shift, shifted);

        var columns = Columns;
        Span<float> sums = stackalloc float[columns];
        for (var first = 0; first < columns; first += Block)
        {
            SumBlock(
                MemoryMarshal.Cast<Vector256<float>, float>(shifted),
                Matrix.AsSpan(first),
                columns,
                sums[first..]
            );
        }

        var live = 1 - law.DarkShare;
        var factor = live * law.Mean * Math.Exp((LawGrid.Tilt * shift) - law.LogScale);
        var (linear, constant) = (
            live * law.Mean * Math.Exp(law.Shift) * LinearCopies(law.Grid),
            live * ConstantCopies(law.Grid)
        );
        var (dark, slopes) = (Dark, Slopes);
        for (var bin = 0; bin < dark.Length; bin++)
        {
            masses[bin] = (dark[bin] * (1 + constant)) + (factor * sums[bin]) - (linear * slopes[bin]);
        }

        masses[dark.Length - 1] -= constant;
    }

    private static double LinearCopies(LawGrid grid) => 1 / (Math.Exp((1 - LawGrid.Tilt) * grid.Period) - 1);

    private static double ConstantCopies(LawGrid grid) => 1 / (Math.Exp(LawGrid.Tilt * grid.Period) - 1);

    /// <summary>Subnormal products are slow.</summary>
    private static float Flushed(double value) => Math.Abs(value) < 1e-18 ? 0 : (float)value;

    /// <summary>Multiplies the k-th moment by exp(i·k·angle).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Turn(ReadOnlySpan<Vector256<float>> moments, double angle, Span<Vector256<float>> turned)
    {
        Span<float> lanes = stackalloc float[16];
        var (unit, perBlock) = (Complex.FromPolarCoordinates(1, angle), Complex.One);
        for (var lane = 0; lane < 8; lane++, perBlock *= unit)
        {
            (lanes[lane], lanes[lane + 8]) = ((float)perBlock.Real, (float)perBlock.Imaginary);
        }

        var (laneCos, laneSin, block) = (
            Vector256.Create<float>(lanes),
            Vector256.Create<float>(lanes[8..]),
            Complex.One
        );
        for (var i = 0; i < moments.Length; i += 2, block *= perBlock)
        {
            var cos = (laneCos * (float)block.Real) - (laneSin * (float)block.Imaginary);
            var sin = (laneSin * (float)block.Real) + (laneCos * (float)block.Imaginary);
            turned[i] = (moments[i] * cos) - (moments[i + 1] * sin);
            turned[i + 1] = (moments[i] * sin) + (moments[i + 1] * cos);
        }
    }

    /// <summary>From the highest frequency down, so that the small terms are added first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumBlock(ReadOnlySpan<float> weights, ReadOnlySpan<float> matrix, int columns, Span<float> sums)
    {
        Vector256<float> a = default,
            b = default,
            c = default,
            d = default;
        for (var row = weights.Length - 1; row >= 0; row--)
        {
            var weight = Vector256.Create(weights[row]);
            var entries = MemoryMarshal.Cast<float, Vector256<float>>(matrix.Slice(row * columns, Block));
            a = Vector256.MultiplyAddEstimate(weight, entries[0], a);
            b = Vector256.MultiplyAddEstimate(weight, entries[1], b);
            c = Vector256.MultiplyAddEstimate(weight, entries[2], c);
            d = Vector256.MultiplyAddEstimate(weight, entries[3], d);
        }

        a.CopyTo(sums);
        b.CopyTo(sums[8..]);
        c.CopyTo(sums[16..]);
        d.CopyTo(sums[24..]);
    }

    /// <summary>K(∞) − K(0).</summary>
    private double WhenBright(int bin) => (bin == Dark.Length - 1 ? 1 : 0) - Dark[bin];
}
