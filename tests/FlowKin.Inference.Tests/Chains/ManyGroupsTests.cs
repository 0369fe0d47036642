using FlowKin.Inference.Chains;
using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;

namespace FlowKin.Inference.Tests.Chains;

public class ManyGroupsTests
{
    // Each group says that the shared value is N(0, 1), so together they give it a variance of 1/96.
    [Fact]
    public void The_shared_coordinate_of_a_whole_plate_mixes_and_has_its_exact_variance()
    {
        static double Group(ReadOnlySpan<double> at) =>
            -((at[0] * at[0]) + Math.Pow(at[1] - at[0], 2) + Math.Pow(at[2] - at[1], 2) + (at[3] * at[3])) / 2;
        var target = new SharedTarget(_ => 0, [.. Enumerable.Repeat<LogDensity>(Group, 96)]);
        double[][] chains =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(chain =>
                    AdaptiveMetropolis
                        .Run(
                            target,
                            new Survey([.. Enumerable.Repeat(new double[4], 96)], []),
                            3000,
                            4000,
                            3,
                            Rng.ForPiece(1, chain)
                        )
                        .Draws.Select(draw => draw[0][0])
                        .ToArray()
                ),
        ];
        var ess = Convergence.Of(chains).BulkEss;
        Assert.InRange(ess, 400, double.MaxValue);
        Assert.Equal(
            1,
            96 * chains.SelectMany(chain => chain).Average(value => value * value),
            Chance.Sigmas * Math.Sqrt(2 / ess)
        );
    }
}
