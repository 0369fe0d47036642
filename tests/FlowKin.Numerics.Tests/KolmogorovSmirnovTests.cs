namespace FlowKin.Numerics.Tests;

public class KolmogorovSmirnovTests
{
    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(5)]
    [InlineData(1_000_000)]
    public void The_distance_is_the_largest_gap_at_any_value(int levels)
    {
        for (var trial = 0; trial < 200; trial++)
        {
            double[] first = Sorted(() => _random.Below(levels)),
                second = Sorted(() => _random.Below(levels));
            Assert.Equal(
                LargestGap(first, second, first.Concat(second)),
                KolmogorovSmirnov.Distance(first, second),
                1e-15
            );
        }
    }

    [Fact]
    public void Measured_values_are_compared_midway_between_their_steps()
    {
        for (var trial = 0; trial < 200; trial++)
        {
            double[] measured = Sorted(() => _random.Below(8)),
                simulated = Sorted(() => _random.Normal(4, 3)),
                steps = [.. measured.Distinct()];
            var gap = LargestGap(measured, simulated, steps.Zip(steps.Skip(1), (low, high) => (low + high) / 2));
            Assert.Equal(gap, KolmogorovSmirnov.DistanceFromMeasured(measured, simulated), 1e-15);
        }
    }

    [Fact]
    public void Rounding_and_clipping_alone_put_no_distance_between_samples()
    {
        double[] exact = [.. Chance.Sample(1000, () => _random.Normal(0, 2)).Order()];
        Assert.Equal(
            0,
            KolmogorovSmirnov.DistanceFromMeasured(
                [.. exact.Select(value => Math.Clamp(Math.Round(value), -2, 2))],
                exact
            )
        );
    }

    [Theory]
    [InlineData(0.05, 1.358)]
    [InlineData(0.01, 1.628)]
    public void Critical_distances_are_the_tabled_ones(double probability, double coefficient) =>
        Assert.Equal(
            coefficient,
            KolmogorovSmirnov.CriticalDistance(300, 600, probability) * Math.Sqrt(300 * 600 / 900),
            5e-4
        );

    private static double LargestGap(double[] first, double[] second, IEnumerable<double> places) =>
        places
            .Select(at => Math.Abs(first.Average(x => x <= at ? 1 : 0) - second.Average(x => x <= at ? 1 : 0)))
            .Append(0)
            .Max();

    private double[] Sorted(Func<double> draw) => [.. Chance.Sample(1 + _random.Below(40), draw).Order()];
}
