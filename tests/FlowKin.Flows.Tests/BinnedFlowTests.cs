using System.Runtime.Intrinsics;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Flows.Tests;

public class BinnedFlowTests
{
    [Fact]
    public void The_fast_normal_distribution_function_keeps_its_published_bound()
    {
        foreach (
            var z in Enumerable
                .Range(-15_000, 30_001)
                .Select(step => step / 1000.0)
                .Concat([double.NegativeInfinity, double.PositiveInfinity])
        )
        {
            var normal = NormalAt.Of(Vector256.Create((float)z));
            Assert.Equal(Normal.CDF(0, 1, (float)z), (double)normal.Step[0] + normal.Tail[0], Examples.NormalCdfError);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(80)]
    [InlineData(1030)]
    public void Masses_and_likelihood_are_those_of_the_exact_distribution(int count)
    {
        var random = new Rng(1);
        var flow = Examples.Flow(2, 16, 2, 6, random);
        var bins = new Bins([.. Chance.Sample(count - 1, () => flow.Scale.ToIntensity(random.Normal(0, 4))).Order()]);
        var binned = new BinnedFlow(flow, bins);
        double[] theta = [0.3, -1],
            masses = new double[binned.Length],
            counts = Chance.Sample(count, () => random.Below(50));
        binned.Masses(theta, masses);

        Assert.All(flow.At(theta).Masses(bins).Zip(masses), pair =>
            Assert.Equal(pair.First, pair.Second, 2 * Examples.NormalCdfError)
        );
        Assert.All(masses, mass =>
            Assert.InRange(mass, FlowDistribution.SmallestMass, 1 + (2 * FlowDistribution.SmallestMass))
        );
        var plain = counts.Zip(masses, (cells, mass) => cells * Math.Log(mass)).Sum();
        Assert.Equal(plain, BinnedFlow.LogLikelihood(binned.Padded(counts), masses), 1e-12 * (1 + Math.Abs(plain)));
    }

    [Fact]
    public void A_flow_that_is_not_a_number_has_no_likelihood()
    {
        var binned = new BinnedFlow(Examples.Flow(1, 8, 1, 3, new Rng(1)), new Bins([100, 500, 900]));
        var masses = new double[binned.Length];
        binned.Masses([double.NaN], masses);
        Assert.Equal(double.NegativeInfinity, BinnedFlow.LogLikelihood([1, 1, 1, 1], masses));
    }
}
