using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>Marsaglia and Tsang's rejection sampler, on Box–Muller normals.</summary>
internal sealed class GammaStream(double shape, double scale, Rng seeds) : LaneStream(seeds)
{
    private readonly float _d = (float)((shape < 1 ? shape + 1 : shape) - (1.0 / 3));

    protected override LaneRng Fill(float[] draws, LaneRng random)
    {
        float d = _d, c = 1 / MathF.Sqrt(9 * d), factor = (float)(d * scale);
        var count = 0;
        while (count < Batch)
        {
            var radius = Vector256.Sqrt(-2 * LaneMath.Log(random.Uniform()));
            var bits = random.Bits();
            var (sin, cos) = LaneMath.SinCos((LaneRng.ToUniform(bits) - Vector256.Create(0.5f)) * MathF.PI);
            cos = Vector256.ConditionalSelect(LaneRng.ToCoin(bits), cos, -cos);
            count = Propose(radius * sin, random.Uniform(), d, c, factor, draws, count);
            count = Propose(radius * cos, random.Uniform(), d, c, factor, draws, count);
        }

        // Gamma(k) is Gamma(k + 1)·U^(1/k).
        for (var i = 0; shape < 1 && i < Batch; i += Lanes)
        {
            var uniform = random.Uniform();
            for (var lane = 0; lane < Lanes; lane++)
            {
                draws[i + lane] *= (float)Math.Pow(uniform[lane], 1 / shape);
            }
        }

        return random;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Propose(Vector256<float> normal, Vector256<float> uniform, float d, float c, float factor, float[] draws, int count)
    {
        var root = Vector256<float>.One + (normal * c);
        var v = root * root * root;
        var bound = (normal * normal * 0.5f) + ((Vector256<float>.One - v + LaneMath.Log(v)) * d);
        var accepted = Vector256.GreaterThan(v, Vector256<float>.Zero) & Vector256.LessThan(LaneMath.Log(uniform), bound);
        return Keep(v * factor, accepted, draws, count);
    }
}
