using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

internal sealed class ExponentialStream(Rng seeds) : LaneStream(seeds)
{
    protected override LaneRng Fill(float[] draws, LaneRng random)
    {
        for (var count = 0; count < Batch; count += Lanes)
        {
            (-LaneMath.Log(random.Uniform())).CopyTo(draws, count);
        }

        return random;
    }
}
