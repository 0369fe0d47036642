using FlowKin.Numerics;

namespace FlowKin.Training.Tests;

public class InitialFlowsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Recentring_changes_the_standardisation_but_not_the_function(int depth)
    {
        var random = new Rng(1);
        var flow = TorchFlowTests.Shaken(
            InitialFlows.Conditional(
                KnownLaw.Scale,
                [KnownLaw.Region.Lower, KnownLaw.Region.Upper],
                12,
                depth,
                4,
                random
            ),
            random
        );
        var recentred = InitialFlows.Recentred(
            flow,
            [
                [5.5, -28],
                [6, -20],
            ]
        );
        Assert.Equal([5.75, -24], recentred.FeatureCentres);
        Assert.Equal([0.25, 4], recentred.FeatureSpreads);
        for (var trial = 0; trial < 200; trial++)
        {
            var (theta, intensity) = (KnownLaw.Region.Draw(random), flow.Scale.ToIntensity(random.Normal()));
            Assert.Equal(flow.At(theta).Cdf(intensity), recentred.At(theta).Cdf(intensity), TorchFlowTests.Rounding);
        }
    }
}
