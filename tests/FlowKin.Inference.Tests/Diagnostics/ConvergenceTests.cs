using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference.Tests.Diagnostics;

public class ConvergenceTests
{
    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(-0.3)]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void Autoregressive_chains_converge_with_their_exact_effective_size(double correlation)
    {
        const double Half = 16_000,
            Total = 8 * Half;
        var result = Convergence.Of(Chains(2 * (int)Half, correlation));
        var time = (1 + correlation) / (1 - correlation);
        var memory = Math.Max(time, 1 / time);

        // The eight half-chains' means have the variance time/Half.
        Assert.InRange(
            result.Rhat * result.Rhat,
            1 - (1 / Half),
            1 + (memory / Half * ChiSquared.InvCDF(7, 1 - Chance.FalseAlarm) / 7)
        );

        // Sokal's variance for a sum of correlations over a window of five times the memory.
        Assert.Equal(1, Total / result.BulkEss / time, Chance.Sigmas * Math.Sqrt(2 * ((10 * memory) + 1) / Total));
    }

    [Theory]
    [InlineData(0.6, 1, 0)]
    [InlineData(0, 2, 0)]
    [InlineData(0, 1, 1.5)]
    public void A_shifted_chain_a_wider_chain_or_a_common_drift_is_noticed(double shift, double stretch, double drift)
    {
        var chains = Chains(4000, 0)
            .Select(chain => chain.Select((value, step) => value + (drift * step / 4000)).ToArray())
            .ToArray();
        chains[0] = [.. chains[0].Select(value => shift + (stretch * value))];
        Assert.InRange(Convergence.Of(chains).Rhat, 1.01, 2);
    }

    [Fact]
    public void Chains_that_never_move_have_not_converged() =>
        Assert.Equal(
            new(double.PositiveInfinity, 0),
            Convergence.Of([
                [1, 1, 1, 1, 1, 1],
                [1, 1, 1, 1, 1, 1],
            ])
        );

    [Theory]
    [InlineData(600, 0, 0, 1)]
    [InlineData(601, 0.8, 0, 1)]
    [InlineData(600, 0.5, 0.5, 1)]
    [InlineData(600, 0.5, 0, 3)]
    public void Skewed_and_tied_chains_give_what_the_definitions_give(
        int length,
        double correlation,
        double shift,
        double stretch
    )
    {
        double[][] chains =
        [
            .. Chains(length, correlation)
                .Select(
                    (chain, index) =>
                        chain
                            .Select(value => Math.Round(8 * Math.Exp(index == 0 ? shift + (stretch * value) : value)))
                            .ToArray()
                ),
        ];
        var n = length / 2;
        double[][] halves = [.. chains.Select(chain => chain[..n]), .. chains.Select(chain => chain[^n..])];
        double[] pooled = [.. halves.SelectMany(half => half).Order()];
        var median = (pooled[4 * n] + pooled[(4 * n) - 1]) / 2;
        var (bulk, folded) = (
            ByDefinition(halves),
            ByDefinition([.. halves.Select(half => half.Select(value => Math.Abs(value - median)).ToArray())])
        );

        var actual = Convergence.Of(chains);
        Assert.Equal(Math.Max(bulk.Rhat, folded.Rhat), actual.Rhat, 1e-12);
        Assert.Equal(1, actual.BulkEss / bulk.BulkEss, 1e-10);
    }

    /// <summary>
    /// Vehtari et al. (2021), with no sorting and no Fourier transform. Lagged products are divided by n, not n − 1.
    /// </summary>
    private static Convergence ByDefinition(double[][] halves)
    {
        double[] all = [.. halves.SelectMany(half => half)];
        var scores = all.Distinct()
            .ToDictionary(
                value => value,
                value =>
                    Normal.InvCDF(
                        0,
                        1,
                        (
                            all.Count(other => other < value)
                            + ((all.Count(other => other == value) + 1) / 2.0)
                            - (3.0 / 8)
                        ) / (all.Length + 0.25)
                    )
            );
        double[][] z = [.. halves.Select(half => half.Select(value => scores[value]).ToArray())];
        double[] means = [.. z.Select(half => half.Average())];
        var n = z[0].Length;
        double Covariance(int lag) =>
            z.Zip(means, (half, mean) =>
                    half.Zip(half.Skip(lag), (a, b) => (a - mean) * (b - mean)).Sum() / (lag == 0 ? n - 1 : n)
                )
                .Average();

        double within = Covariance(0),
            between = n * means.Sum(mean => Math.Pow(mean - means.Average(), 2)) / (z.Length - 1);
        var variance = (((n - 1) * within) + between) / n;
        double Correlation(int lag) => 1 - ((within - Covariance(lag)) / variance);
        double[] pairs =
        [
            .. Enumerable
                .Range(0, n / 2)
                .Select(t => Correlation(2 * t) + Correlation((2 * t) + 1))
                .TakeWhile(pair => pair > 0),
        ];
        return new(
            Math.Sqrt(variance / within),
            all.Length / ((2 * pairs.Select((_, t) => pairs[..(t + 1)].Min()).Sum()) - 1)
        );
    }

    private double[][] Chains(int length, double correlation) =>
        [
            .. Enumerable
                .Range(0, 4)
                .Select(_ =>
                {
                    var state = _random.Normal();
                    return Chance.Sample(length, () =>
                        state = _random.Normal(correlation * state, Math.Sqrt(1 - (correlation * correlation)))
                    );
                }),
        ];
}
