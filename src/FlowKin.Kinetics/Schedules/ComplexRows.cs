using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Schedules;

/// <summary>
/// Rows with a complex number for each point of a <see cref="RayGrid"/>. Four neighbours are read at a time, from any
/// point on, so that a shift along the grid costs nothing.
/// </summary>
/// <param name="points">A multiple of four.</param>
internal sealed class ComplexRows(int rows, int points)
{
    private readonly double[] _parts = new double[2 * rows * points];

    public int Points => points;

    public Complex this[int row, int point]
    {
        get => new(_parts[(2 * row * points) + point], _parts[(((2 * row) + 1) * points) + point]);
        set
        {
            _parts[(2 * row * points) + point] = value.Real;
            _parts[(((2 * row) + 1) * points) + point] = value.Imaginary;
        }
    }

    /// <summary>This and <see cref="Store"/> check no bounds: they are the inner loop of every fit in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex4 Load(int row, int point)
    {
        ref var real = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_parts), (2 * row * points) + point);
        return new Complex4(Vector256.LoadUnsafe(ref real), Vector256.LoadUnsafe(ref real, (nuint)points));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int row, int point, Complex4 values)
    {
        ref var real = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_parts), (2 * row * points) + point);
        values.Real.StoreUnsafe(ref real);
        values.Imaginary.StoreUnsafe(ref real, (nuint)points);
    }

    public void Clear() => Array.Clear(_parts);

    public void CopyFrom(ComplexRows other) => other._parts.CopyTo(_parts, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ComplexRows other, double weight)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(_parts.AsSpan());
        var terms = MemoryMarshal.Cast<double, Vector256<double>>(other._parts);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * weight;
        }
    }

    /// <summary>
    /// Becomes, at each point, the product of two matrices that are stored row by row. The left one is taken from
    /// some points further down, and below the grid from its first four points, where z is 0.
    /// </summary>
    /// <param name="right">Square, with this many <paramref name="states"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetToProduct(ComplexRows left, int shift, ComplexRows right, int states)
    {
        for (var first = 0; first < rows; first += states)
        {
            for (var column = 0; column < states; column++)
            {
                for (var point = 0; point < points; point += 4)
                {
                    var source = Math.Max(point - shift, 0);
                    var sum = left.Load(first, source) * right.Load(column, point);
                    for (var inner = 1; inner < states; inner++)
                    {
                        sum += left.Load(first + inner, source) * right.Load((inner * states) + column, point);
                    }

                    Store(first + column, point, sum);
                }
            }
        }
    }

    /// <summary>The same, several times as fast, for the matrix of a <see cref="Phase.IsSwitchWithLock"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetToProductWithSwitch(ComplexRows left, int shift, ComplexRows right, int states)
    {
        var rowCount = rows;
        var pointCount = points;
        for (var point = 0; point < pointCount; point += 4)
        {
            var source = Math.Max(point - shift, 0);
            var staysActive = right.Load(0, point);
            var turnsOff = right.Load(1, point);
            var turnsOn = right.Load(states, point);
            var staysSilent = right.Load(states + 1, point);
            for (var first = 0; first < rowCount; first += states)
            {
                var active = left.Load(first, source);
                var silent = left.Load(first + 1, source);
                Store(first, point, Complex4.MultiplyAdd(active, staysActive, silent * turnsOn));
                Store(first + 1, point, Complex4.MultiplyAdd(active, turnsOff, silent * staysSilent));
                if (states == 3)
                {
                    var locked = left.Load(first + 2, source) * right.Load(8, point);
                    locked = Complex4.MultiplyAdd(active, right.Load(2, point), locked);
                    Store(first + 2, point, Complex4.MultiplyAdd(silent, right.Load(5, point), locked));
                }
            }
        }
    }
}
