using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Flows.Tests;

public class FlowErrorTests
{
    private const int Cells = 1 << 16;

    /// <summary>
    /// The bias's next term is below Σ 1/(4·count) over the bins, divided by the cells. Tail counts of 4, 4, 8, … make
    /// that sum 0.4.
    /// </summary>
    private const double RemainingBias = 0.5 / Cells;

    private readonly Rng _random = new(1);

    [Fact]
    public void A_flow_has_no_error_on_its_own_samples()
    {
        var flow = Examples.Mixture;
        Chance.HasMean(Errors(flow, () => flow.Draw(_random)), 0, RemainingBias);
    }

    [Fact]
    public void Counts_are_binned_at_half_integers()
    {
        var flow = new FlowDistribution(new(Cofactor: null), [1], [4], [0.2]);
        Chance.HasMean(Errors(flow, () => Math.Round(flow.Draw(_random)), integers: true), 0, RemainingBias);
    }

    [Fact]
    public void A_shifted_normal_has_the_exact_binned_divergence()
    {
        const double Shift = 0.1;
        double[] tails = [.. Enumerable.Range(7, 8).Select(power => Math.Pow(0.5, power))];
        double[] levels =
        [
            .. Enumerable
                .Range(0, 65)
                .Select(bin => bin / 64.0)
                .Concat(tails)
                .Concat(tails.Select(tail => 1 - tail))
                .Order(),
        ];
        static double FlowCdf(double level) => Normal.CDF(0, 1, Normal.InvCDF(Shift, 1, level));
        var exact = levels
            .Zip(levels.Skip(1), (low, high) => (high - low) * Math.Log((high - low) / (FlowCdf(high) - FlowCdf(low))))
            .Sum();

        var flow = new FlowDistribution(new(Cofactor: null), [1], [0], [1]);
        Chance.HasMean(Errors(flow, () => Math.Exp(_random.Normal(Shift, 1))), exact, RemainingBias);
    }

    [Fact]
    public void The_divergence_normalises_both_sides_and_skips_empty_bins() =>
        Assert.Equal(
            (0.75 * Math.Log(0.75 / 0.25)) + (0.25 * Math.Log(0.25 / 0.5)),
            FlowError.Divergence([30, 10, 0], [2, 4, 2]),
            1e-15
        );

    private static double[] Errors(FlowDistribution flow, Func<double> draw, bool integers = false) =>
        Chance.Sample(60, () =>
        {
            var cells = Chance.Sample(Cells, draw);
            Array.Sort(cells);
            return FlowError.Measure(flow, cells, integers);
        });
}
