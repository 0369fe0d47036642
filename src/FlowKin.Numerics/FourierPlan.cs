using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Numerics;

/// <summary>
/// The transform X_k = Σ x_n·exp(−2πi·kn/N), for thousands of short series of one length. Math.NET's computes its sines
/// afresh for each, and takes threads that --jobs did not grant.
/// </summary>
/// <param name="length">A power of two.</param>
internal sealed class FourierPlan(int length)
{
    private readonly Complex[] _turns =
    [
        .. Enumerable.Range(0, length / 2).Select(k => Complex.FromPolarCoordinates(1, -2 * Math.PI * k / length)),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Span<Complex> values)
    {
        Reorder(values);

        // Each pass joins pairs of transforms into ones of twice the length.
        for (var half = 1; half < length; half *= 2)
        {
            var stride = length / (2 * half);
            for (var start = 0; start < length; start += 2 * half)
            {
                for (var k = 0; k < half; k++)
                {
                    var turned = values[start + half + k] * _turns[k * stride];
                    values[start + half + k] = values[start + k] - turned;
                    values[start + k] += turned;
                }
            }
        }
    }

    /// <summary>Four series side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Span<Complex4> values)
    {
        Reorder(values);
        for (var half = 1; half < length; half *= 2)
        {
            var stride = length / (2 * half);
            for (var start = 0; start < length; start += 2 * half)
            {
                for (var k = 0; k < half; k++)
                {
                    var turn = _turns[k * stride];
                    var inEachLane = new Complex4(Vector256.Create(turn.Real), Vector256.Create(turn.Imaginary));
                    var turned = values[start + half + k] * inEachLane;
                    values[start + half + k] = values[start + k] - turned;
                    values[start + k] += turned;
                }
            }
        }
    }

    /// <summary>Each value moves to the index that has its bits in reverse order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reorder<T>(Span<T> values)
    {
        var reversed = 0;
        for (var i = 1; i < length; i++)
        {
            var bit = length >> 1;
            while ((reversed & bit) != 0)
            {
                reversed ^= bit;
                bit >>= 1;
            }

            reversed |= bit;
            if (i < reversed)
            {
                (values[i], values[reversed]) = (values[reversed], values[i]);
            }
        }
    }
}
