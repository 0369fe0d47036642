using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// Counting noise, the detector and the autofluorescence as one matrix, from a <see cref="Spectrum"/> to the
/// probabilities of bins. A bin's probability K(y), given y expected proteins, is K(0) + y^Tilt·r(ln y), and the matrix
/// holds the Fourier series of r. A series repeats, so it also counts the law shifted by whole periods. Those copies
/// lie where K is linear or constant, and are subtracted.
/// </summary>
/// <param name="LogReference">ln y is measured from here.</param>
/// <param name="Dark">K(0) for each bin.</param>
/// <param name="Slopes">K′(0).</param>
/// <param name="Matrix">
/// For each block of bins in turn, a row for each number in <see cref="Spectrum.Moments"/>.
/// </param>
internal sealed record BinResponse(double LogReference, double[] Dark, double[] Slopes, float[] Matrix)
{
    /// <summary>Bins are summed this many at a time.</summary>
    private const int Block = 32;

    private int Columns => (Dark.Length + Block - 1) / Block * Block;

    /// <param name="edges">Rising. There is one bin more.</param>
    /// <param name="finest">How many times finer than the grid's steps K may be sampled.</param>
    public static BinResponse Of(Detector detector, double[] edges, LawGrid grid, int finest = 16)
    {
        var response = new DetectorResponse(detector, edges, grid.Refinement);
        var wantedPoints = grid.Period * grid.Refinement / response.FinestBlur;
        var allowedPoints = (uint)Math.Clamp(wantedPoints, 2 * grid.Points, finest * grid.Points);
        var points = (int)BitOperations.RoundUpToPowerOf2(allowedPoints);
        var step = grid.Period / points;
        var logReference = Math.Log(response.Brightest);

        // K is sampled from the brightest count down to the faintest, in even steps of ln y.
        var count = (int)((logReference - Math.Log(response.Faintest)) / step);
        var dark = BinMasses(response, expected: 0, leastBlur: step);
        var faintest = Math.Exp(logReference - (count * step));
        var atFaintest = BinMasses(response, faintest, leastBlur: step);
        double[] slopes = [.. atFaintest.Zip(dark, (mass, atZero) => (mass - atZero) / faintest)];
        var sampled = new double[count][];
        for (var index = 0; index < count; index++)
        {
            sampled[index] = BinMasses(response, expected: Math.Exp(logReference - (index * step)), leastBlur: step);
        }

        var withoutMatrix = new BinResponse(logReference, dark, slopes, Matrix: []);
        return withoutMatrix with { Matrix = withoutMatrix.FourierMatrix(sampled, grid, points) };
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
            var weights = MemoryMarshal.Cast<Vector256<float>, float>(shifted);
            SumBlock(weights, Matrix.AsSpan(first * (Matrix.Length / columns)), sums[first..]);
        }

        var live = 1 - law.DarkShare;
        var factor = live * law.Mean * Math.Exp((LawGrid.Tilt * shift) - law.LogScale);
        var linear = live * law.Mean * Math.Exp(law.Shift) * LinearCopies(law.Grid);
        var constant = live * ConstantCopies(law.Grid);
        var dark = Dark;
        var slopes = Slopes;
        for (var bin = 0; bin < dark.Length; bin++)
        {
            masses[bin] = (dark[bin] * (1 + constant)) + (factor * sums[bin]) - (linear * slopes[bin]);
        }

        masses[dark.Length - 1] -= constant;
    }

    private static double[] BinMasses(DetectorResponse response, double expected, double leastBlur)
    {
        var below = response.Below(expected, leastBlur);
        double[] cumulative = [0, .. below, 1];
        var masses = new double[below.Length + 1];
        for (var bin = 0; bin < masses.Length; bin++)
        {
            masses[bin] = cumulative[bin + 1] - cumulative[bin];
        }

        return masses;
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
        var turnPerLane = Complex.FromPolarCoordinates(1, angle);
        var laneTurn = Complex.One;
        for (var lane = 0; lane < 8; lane++)
        {
            lanes[lane] = (float)laneTurn.Real;
            lanes[lane + 8] = (float)laneTurn.Imaginary;
            laneTurn *= turnPerLane;
        }

        var laneCos = Vector256.Create<float>(lanes);
        var laneSin = Vector256.Create<float>(lanes[8..]);
        var turnPerBlock = laneTurn;
        var blockTurn = Complex.One;
        for (var i = 0; i < moments.Length; i += 2)
        {
            var cos = (laneCos * (float)blockTurn.Real) - (laneSin * (float)blockTurn.Imaginary);
            var sin = (laneSin * (float)blockTurn.Real) + (laneCos * (float)blockTurn.Imaginary);
            turned[i] = (moments[i] * cos) - (moments[i + 1] * sin);
            turned[i + 1] = (moments[i] * sin) + (moments[i + 1] * cos);
            blockTurn *= turnPerBlock;
        }
    }

    /// <summary>
    /// From the highest frequency down, so that the small terms are added first. Even and odd rows have sums of their
    /// own, which the processor can work on side by side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumBlock(ReadOnlySpan<float> weights, ReadOnlySpan<float> matrix, Span<float> sums)
    {
        var entries = MemoryMarshal.Cast<float, Vector256<float>>(matrix[..(weights.Length * Block)]);
        Vector256<float> evenA = default;
        Vector256<float> evenB = default;
        Vector256<float> evenC = default;
        Vector256<float> evenD = default;
        Vector256<float> oddA = default;
        Vector256<float> oddB = default;
        Vector256<float> oddC = default;
        Vector256<float> oddD = default;
        for (var row = weights.Length - 2; row >= 0; row -= 2)
        {
            var even = Vector256.Create(weights[row]);
            var odd = Vector256.Create(weights[row + 1]);
            var pair = entries.Slice(4 * row, 8);
            evenA = Vector256.MultiplyAddEstimate(even, pair[0], evenA);
            evenB = Vector256.MultiplyAddEstimate(even, pair[1], evenB);
            evenC = Vector256.MultiplyAddEstimate(even, pair[2], evenC);
            evenD = Vector256.MultiplyAddEstimate(even, pair[3], evenD);
            oddA = Vector256.MultiplyAddEstimate(odd, pair[4], oddA);
            oddB = Vector256.MultiplyAddEstimate(odd, pair[5], oddB);
            oddC = Vector256.MultiplyAddEstimate(odd, pair[6], oddC);
            oddD = Vector256.MultiplyAddEstimate(odd, pair[7], oddD);
        }

        (evenA + oddA).CopyTo(sums);
        (evenB + oddB).CopyTo(sums[8..]);
        (evenC + oddC).CopyTo(sums[16..]);
        (evenD + oddD).CopyTo(sums[24..]);
    }

    /// <param name="sampled">K for each bin, at each step down from <see cref="LogReference"/>.</param>
    /// <param name="points">How many steps make a period.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] FourierMatrix(double[][] sampled, LawGrid grid, int points)
    {
        var count = sampled.Length;
        var step = grid.Period / points;
        double[] untilts = [.. Enumerable.Range(0, count).Select(index => Math.Exp(LawGrid.Tilt * index * step))];

        // Below the sampled range K is linear, and above it constant. Both tails are folded into one period.
        var linearTail = new double[points];
        var constantTail = new double[points];
        for (var i = 0; i < points; i++)
        {
            var linear = Math.Exp(LogReference - ((1 - LawGrid.Tilt) * (count + i) * step));
            var constant = Math.Exp(-LawGrid.Tilt * (i + 1) * step);
            linearTail[-(count + i) & (points - 1)] = linear * (1 + LinearCopies(grid));
            constantTail[(i + 1) & (points - 1)] = constant * (1 + ConstantCopies(grid));
        }

        var fourier = new FourierPlan(points);
        var folded = new Complex4[points];
        var matrix = new float[2 * grid.Frequencies * Columns];
        double[] whenBright = [.. Enumerable.Range(0, Dark.Length).Select(WhenBright)];
        for (var firstBin = 0; firstBin < Dark.Length; firstBin += 4)
        {
            var slopes = FourFrom(Slopes, firstBin);
            var bright = FourFrom(whenBright, firstBin);
            var dark = FourFrom(Dark, firstBin);
            for (var i = 0; i < points; i++)
            {
                folded[i] = new Complex4((slopes * linearTail[i]) + (bright * constantTail[i]), imaginary: default);
            }

            for (var index = 0; index < count; index++)
            {
                var untilted = (FourFrom(sampled[index], firstBin) - dark) * untilts[index];
                folded[-index & (points - 1)] += new Complex4(untilted, imaginary: default);
            }

            fourier.Forward(folded);
            WriteColumns(folded, grid.Frequencies, firstBin, matrix);
        }

        return matrix;
    }

    /// <summary>With zeros beyond the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> FourFrom(double[] values, int first)
    {
        if (first + 4 <= values.Length)
        {
            return Vector256.Create(values, first);
        }

        var padded = new double[4];
        values.AsSpan(first).CopyTo(padded);
        return Vector256.Create(padded);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteColumns(Complex4[] sums, int frequencies, int firstBin, float[] matrix)
    {
        var firstEntry = (firstBin / Block * Block * 2 * frequencies) + (firstBin % Block);
        for (var k = 0; k < frequencies; k++)
        {
            // The negative frequencies are the conjugates, so all but the first count twice.
            var multiplicity = k == 0 ? 1.0 : 2.0;
            var terms = sums[k] * (multiplicity / sums.Length);
            var (realRow, imaginaryRow) = Spectrum.PlacesOf(k);
            for (var lane = 0; lane < 4; lane++)
            {
                matrix[firstEntry + lane + (realRow * Block)] = Flushed(terms.Real[lane]);
                matrix[firstEntry + lane + (imaginaryRow * Block)] = Flushed(-terms.Imaginary[lane]);
            }
        }
    }

    /// <summary>K(∞) − K(0).</summary>
    private double WhenBright(int bin) => (bin == Dark.Length - 1 ? 1 : 0) - Dark[bin];
}
