using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>Marsaglia and Tsang's rejection sampler, on Box–Muller normals.</summary>
internal sealed class GammaStream(double shape, double scale, Rng seeds) : LaneStream(seeds)
{
    private readonly float _d = (float)((shape < 1 ? shape + 1 : shape) - (1.0 / 3));
    private readonly UniformStream? _shrinks = shape < 1 ? new(seeds) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Fill(ReadOnlySpan<Vector256<uint>> bits, Span<Vector256<float>> draws)
    {
        var half = bits.Length / 2;
        NormalStream.Write(bits[..half], draws[half..]);
        float d = _d;
        float c = 1 / MathF.Sqrt(9 * d);
        float factor = (float)(d * scale);
        var count = 0;
        for (var i = half; i < bits.Length; i++)
        {
            var t = draws[i] * c;
            var root = Vector256<float>.One + t;
            var v = root * root * root;
            var uniform = LaneRng.ToUniform(bits[i]);

            // The chance of rejection is at most (3d/4)·t⁴/min(1, 1 + t), which settles nearly every lane with no
            // logarithm.
            var square = t * t;
            var accepted = Vector256.LessThan(
                square * square * (0.75f * d),
                uniform * Vector256.MinNative(root, Vector256<float>.One)
            );
            if (accepted.ExtractMostSignificantBits() != EveryLane)
            {
                var bound = ((square * 4.5f) + (Vector256<float>.One - v) + LaneMath.Log(v)) * d;
                accepted |=
                    Vector256.GreaterThan(v, Vector256<float>.Zero)
                    & Vector256.LessThan(LaneMath.Log(Vector256<float>.One - uniform), bound);
            }

            count = Keep(v * factor, accepted, draws, count);
        }

        // Gamma(k) is Gamma(k + 1)·U^(1/k).
        if (_shrinks is not null)
        {
            for (var i = 0; i * Lanes < count; i++)
            {
                draws[i] *= LaneMath.Exp(LaneMath.Log(_shrinks.Next()) * (float)(1 / shape));
            }
        }

        return count;
    }
}
