using FlowKin.Fitting.Estimates;
using Xunit.Sdk;

namespace FlowKin.Stages.Tests;

public class RecoveryTests
{
    [Theory]
    [InlineData(98, 103, 108, true, true)]
    [InlineData(30, 100, 300, true, false)]
    [InlineData(30, 100, 105, true, false)]
    [InlineData(95, 100, 300, true, false)]
    [InlineData(112, 113, 114, true, false)]
    [InlineData(87, 88, 89, true, false)]
    [InlineData(98, 100, 102, false, false)]
    public void Only_an_answer_that_is_claimed_near_and_sharp_counts_as_recovered(
        double q05,
        double median,
        double q95,
        bool identified,
        bool passes
    )
    {
        var estimate = new Estimate(
            median,
            q05,
            q95,
            Rhat: 1,
            Ess: 1000,
            identified,
            Unit: "",
            Contraction: 0,
            PriorShift: 0,
            LowerBound: null,
            UpperBound: null
        );

        var error = Record.Exception(() =>
            Recovery.AssertRecovered(estimate, truth: 100, Recovery.OfMean(events: 10_000))
        );

        Assert.Equal(!passes, error is XunitException);
    }
}
