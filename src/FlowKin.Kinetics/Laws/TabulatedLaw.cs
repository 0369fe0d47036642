using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// A family of laws with up to three numbers for its shape, interpolated by cubics between the points of a lattice.
/// An entry is computed when it is first needed, and depends on no data, so every condition and chain of a process
/// shares it.
/// </summary>
internal abstract class TabulatedLaw
{
    private const int RoughStride = 4;
    private const int Margin = 2 * RoughStride;

    private readonly Axis[] _axes;
    private readonly int[] _counts;
    private readonly Lazy<Vector256<float>[]?[]> _entries;

    protected TabulatedLaw(params Axis[] axes)
    {
        _axes = axes;
        _counts = [.. axes.Select(axis => (int)((axis.Highest - axis.Lowest) / axis.Step) + (2 * Margin) + 2)];
        var entryCount = _counts.Aggregate((product, count) => product * count);
        _entries = new(() => new Vector256<float>[]?[entryCount]);
    }

    /// <summary>
    /// The mean, and a scale near the law's sharpest feature. Any smooth scale gives the right law. A good one keeps
    /// that feature still from one entry to the next, which is what makes interpolation accurate.
    /// </summary>
    public abstract (double Mean, double Scale) Size(ReadOnlySpan<double> shape);

    /// <summary>
    /// Writes the moments in the layout of <see cref="Spectrum.Moments"/>, as far as they fit, and returns their
    /// length.
    /// </summary>
    /// <param name="others">The moments that these will multiply, if any. What is negligible then is left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Evaluate(
        ReadOnlySpan<double> shape,
        LawPrecision precision,
        Span<Vector256<float>> moments,
        ReadOnlySpan<Vector256<float>> others = default
    )
    {
        if (precision is LawPrecision.Direct or LawPrecision.Sharp)
        {
            return WithoutTable(shape, precision, moments);
        }

        var stride = precision switch
        {
            LawPrecision.Rough => RoughStride,
            LawPrecision.Coarse => 2,
            _ => 1,
        };

        // Four neighbours along each axis take part. The corner is the entry that is the lowest along all axes.
        Span<float> weights = stackalloc float[4 * shape.Length];
        Span<int> jumps = stackalloc int[shape.Length];
        var corner = 0;
        var nearest = 0;
        var entriesPerStep = 1;
        for (var axis = shape.Length - 1; axis >= 0; axis--)
        {
            var (lowest, highest, step) = _axes[axis];
            var stepsFromLowest = (Math.Clamp(shape[axis], lowest, highest) - lowest) / step;
            var place = (stepsFromLowest + Margin) / stride;
            Lagrange(place - (int)place, weights[(4 * axis)..]);
            jumps[axis] = entriesPerStep * stride;
            corner += ((int)place - 1) * jumps[axis];
            nearest += (int)(place + 0.5) * jumps[axis];
            entriesPerStep *= _counts[axis];
        }

        if (!others.IsEmpty)
        {
            moments = moments[..Spectrum.LengthOfProduct(Entry(nearest), others, precision)];
        }

        // A row runs along the last axis. Each two bits of its number pick the neighbour along one of the others.
        var rowCount = 1 << (2 * (shape.Length - 1));
        var length = 0;
        for (var row = 0; row < rowCount; row++)
        {
            var firstEntry = corner;
            var rowWeight = 1f;
            for (var axis = 0; axis < shape.Length - 1; axis++)
            {
                var neighbour = (row >> (2 * axis)) & 3;
                firstEntry += neighbour * jumps[axis];
                rowWeight *= weights[(4 * axis) + neighbour];
            }

            length = AddRow(firstEntry, stride, rowWeight, along: weights[^4..], sum: moments, length);
        }

        return length;
    }

    /// <summary>E (X/scale)^s over E X/scale, at each frequency of the grid.</summary>
    protected abstract Complex[] Moments(double[] shape, LawGrid grid);

    private int WithoutTable(ReadOnlySpan<double> shape, LawPrecision precision, Span<Vector256<float>> moments)
    {
        var packed = Spectrum.Pack(Moments([.. shape], Spectrum.GridOf(precision)));
        var kept = Math.Min(packed.Length, moments.Length);
        packed.AsSpan(0, kept).CopyTo(moments);
        return kept;
    }

    /// <summary>The weights of the points at −1, 0, 1 and 2.</summary>
    private static void Lagrange(double t, Span<float> weights)
    {
        weights[0] = (float)(-t * (t - 1) * (t - 2) / 6);
        weights[1] = (float)((t + 1) * (t - 1) * (t - 2) / 2);
        weights[2] = (float)(-(t + 1) * t * (t - 2) / 2);
        weights[3] = (float)((t + 1) * t * (t - 1) / 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> At(Vector256<float>[] entry, int index) =>
        (uint)index < (uint)entry.Length ? entry[index] : default;

    /// <summary>Adds four neighbours along the last axis in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddRow(
        int first,
        int stride,
        float weight,
        ReadOnlySpan<float> along,
        Span<Vector256<float>> sum,
        int length
    )
    {
        Vector256<float>[] a = Entry(first);
        Vector256<float>[] b = Entry(first + stride);
        Vector256<float>[] c = Entry(first + (2 * stride));
        Vector256<float>[] d = Entry(first + (3 * stride));
        var longest = Math.Min(Math.Max(Math.Max(a.Length, b.Length), Math.Max(c.Length, d.Length)), sum.Length);
        if (longest > length)
        {
            sum[length..longest].Clear();
        }

        Vector256<float> weightA = Vector256.Create(weight * along[0]);
        Vector256<float> weightB = Vector256.Create(weight * along[1]);
        Vector256<float> weightC = Vector256.Create(weight * along[2]);
        Vector256<float> weightD = Vector256.Create(weight * along[3]);
        sum = sum[..longest];
        for (var i = 0; i < sum.Length; i++)
        {
            var total = Vector256.MultiplyAddEstimate(At(b, i), weightB, sum[i]);
            total = Vector256.MultiplyAddEstimate(At(a, i), weightA, total);
            total = Vector256.MultiplyAddEstimate(At(d, i), weightD, total);
            sum[i] = Vector256.MultiplyAddEstimate(At(c, i), weightC, total);
        }

        return Math.Max(length, longest);
    }

    // Two threads may both compute an entry. They get the same numbers, so either may stay.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float>[] Entry(int index) => _entries.Value[index] ?? Compute(index);

    private Vector256<float>[] Compute(int index)
    {
        var shape = new double[_axes.Length];
        var rest = index;
        for (var axis = _axes.Length - 1; axis >= 0; axis--)
        {
            var stepsFromLowest = (rest % _counts[axis]) - Margin;
            shape[axis] = _axes[axis].Lowest + (stepsFromLowest * _axes[axis].Step);
            rest /= _counts[axis];
        }

        var entry = Spectrum.Pack(Moments(shape, LawGrid.Sampled));
        Volatile.Write(ref _entries.Value[index], entry);
        return entry;
    }

    /// <summary>Entries reach eight steps beyond either end.</summary>
    internal readonly record struct Axis(double Lowest, double Highest, double Step);
}
