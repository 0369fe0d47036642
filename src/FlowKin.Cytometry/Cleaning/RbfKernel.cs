using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Cytometry;

/// <summary>
/// K(x, y) = exp(−γ·|x − y|²), between one point y and a fixed set of points x, one in each vector lane. K is in
/// single precision, as libsvm keeps it, and its sums in double.
/// </summary>
internal sealed class RbfKernel
{
    private readonly float[][] _columns;
    private readonly float _gamma;

    public RbfKernel(double[][] columns, double gamma)
    {
        var lanes = Vector256<float>.Count;
        PaddedCount = (columns[0].Length + lanes - 1) / lanes * lanes;
        _columns = Array.ConvertAll(columns, Padded);
        _gamma = (float)gamma;
    }

    /// <summary>The number of points, rounded up to whole vectors.</summary>
    public int PaddedCount { get; }

    /// <summary>sums[i] += weight·K(x_i, point).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(double[] point, double weight, double[] sums)
    {
        Span<Vector256<float>> centre = stackalloc Vector256<float>[point.Length];
        for (var j = 0; j < point.Length; j++)
        {
            centre[j] = Vector256.Create((float)point[j]);
        }

        for (var i = 0; i < PaddedCount; i += Vector256<float>.Count)
        {
            var squared = Vector256<float>.Zero;
            for (var j = 0; j < _columns.Length; j++)
            {
                var difference = Vector256.Create(_columns[j], i) - centre[j];
                squared += difference * difference;
            }

            var (lower, upper) = Vector256.Widen(LaneMath.Exp(squared * -_gamma));
            var middle = i + Vector256<double>.Count;
            (Vector256.Create(sums, i) + (lower * weight)).CopyTo(sums, i);
            (Vector256.Create(sums, middle) + (upper * weight)).CopyTo(sums, middle);
        }
    }

    private float[] Padded(double[] column) =>
        [.. column.Select(value => (float)value), .. new float[PaddedCount - column.Length]];
}
