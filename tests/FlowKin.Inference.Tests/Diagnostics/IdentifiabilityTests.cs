using FlowKin.Inference.Diagnostics;

namespace FlowKin.Inference.Tests.Diagnostics;

public class IdentifiabilityTests
{
    private static readonly Interval Prior = new(0.01, 1, 100);

    [Fact]
    public void A_narrow_posterior_that_ignores_the_prior_is_identified() =>
        Assert.True(Identifiability.Of(new(1, 2, 4), Prior, new(1, 2.1, 4.3)).Identified);

    [Fact]
    public void A_narrow_posterior_that_follows_a_vaguer_prior_gives_only_the_bound_that_holds()
    {
        var verdict = Identifiability.Of(new(1, 2, 4), Prior, new(1.2, 10, 90));
        Assert.Equal((false, 1, null), (verdict.Identified, verdict.LowerBound, verdict.UpperBound));
    }

    [Fact]
    public void A_posterior_that_repeats_its_prior_gives_nothing()
    {
        var verdict = Identifiability.Of(new(0.1, 0.2, 0.4), new(0.1, 0.2, 0.4), new(0.1, 0.2, 0.4));
        Assert.Equal((false, null, null), (verdict.Identified, verdict.LowerBound, verdict.UpperBound));
    }

    [Fact]
    public void A_hundredfold_range_is_no_estimate_even_under_a_flat_prior() =>
        Assert.False(Identifiability.Of(new(1, 10, 100), prior: null, new(1, 10, 100)).Identified);
}
