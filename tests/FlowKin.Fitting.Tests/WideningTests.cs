using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Tests;

public class WideningTests
{
    private readonly Rng _random = new(1);

    [Fact]
    public void A_model_that_fits_is_widened_one_time_in_twenty()
    {
        var bins = new Bins([.. Enumerable.Range(1, 95).Select(edge => edge / 96.0)]);
        double[] masses = [.. Enumerable.Repeat(1.0 / 96, 96)];
        Chance.HasMean(
            Chance.Sample(2000, () =>
                Widening.OfMisfit(bins.Tally(Chance.Sample(2000, _random.Uniform)), masses, parameters: 0) > 1 ? 1 : 0
            ),
            0.05
        );
    }

    [Fact]
    public void Strays_keep_a_few_far_events_from_moving_the_fit()
    {
        var clean = RegularGene.Cells(5, 20_000, _random);
        var soiled = new Condition(
            clean.Simulator,
            clean.Prior,
            clean.SortedCells.Concat(Chance.Sample(200, () => Math.Round(Math.Exp(_random.Uniform(5.4, 7)))))
        );
        static double Best(Condition condition)
        {
            var likelihood = new ConditionLikelihood(condition, RegularGene.Surrogate.Flow);
            return Enumerable
                .Range(-300, 601)
                .Select(step => 5 + (step * 2e-4))
                .MaxBy(at => likelihood.LogLikelihood([at]));
        }

        var robust = soiled with { StrayLimit = 0.02 };
        Assert.InRange(Math.Abs(Best(robust) - Best(clean)), 0, Math.Abs(Best(soiled) - Best(clean)) / 3);
        Assert.Equal(0.01, new ConditionLikelihood(robust, RegularGene.Surrogate.Flow).StrayShares([5]).Bright, 0.003);
    }

    // Ten conditions of N cells with one mean are one condition of 10N, and their control's error is still that of M
    // cells.
    [Fact]
    public void A_shared_control_does_not_average_away()
    {
        var simulator = RegularGene.Counter with
        {
            Detector = new Detector(1, 0, random => random.Normal(0, 400)),
            Readings = Readings.AnySign,
            Scale = new IntensityScale(1000),
        };
        var flow = RegularGene.Train(simulator, 4.5, 5.5).Flow;
        var errors = Enumerable
            .Range(0, 10)
            .Select(index =>
            {
                var condition = new Condition(simulator, RegularGene.Prior, simulator.Cells([5], 20_000, _random))
                {
                    ControlCells = 5000,
                };
                return ControlError.Of(condition, new ConditionLikelihood(condition, flow), [5], seed: 7, index);
            })
            .ToArray();

        var (together, apart) = (
            ControlError.Widenings(
                errors,
                [
                    [.. Enumerable.Range(0, 10)],
                ]
            ),
            ControlError.Widenings(errors, [.. Enumerable.Range(0, 10).Chunk(1)])
        );

        Assert.Equal(10, together.Average() / apart.Average(), 0.5);
    }

    // With a wide normal background, the estimate is the cells' mean less the control's, whose variances are known.
    [Theory]
    [InlineData(100)]
    [InlineData(400)]
    public void A_finite_control_adds_its_share_of_the_variance_of_a_difference_of_means(double backgroundSd)
    {
        var simulator = RegularGene.Counter with
        {
            Detector = new Detector(1, 0, random => random.Normal(0, backgroundSd)),
            Readings = Readings.AnySign,
            Scale = new IntensityScale(1000),
        };
        var condition = new Condition(simulator, RegularGene.Prior, simulator.Cells([5], 20_000, _random))
        {
            ControlCells = 5000,
        };
        var likelihood = new ConditionLikelihood(condition, RegularGene.Train(simulator, 4.5, 5.5).Flow);
        var expected = 4 * backgroundSd * backgroundSd / condition.SortedCells.Variance();
        Assert.Equal(
            1,
            Chance.Sample(20, () => ControlError.Widening(condition, likelihood, [5], _random)).Average() / expected,
            0.1
        );
    }
}
