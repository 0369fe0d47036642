using FlowKin.Flows;
using FlowKin.Numerics;

namespace FlowKin.Training.Tests;

public class TrainingExampleTests
{
    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(0.0, 0.05)]
    [InlineData(0.95, 1.0)]
    public void The_shares_in_a_tail_are_unbiased(double from, double to) =>
        Chance.HasMean(
            KnownLaw
                .Examples(400, _random)
                .Select(example =>
                {
                    double[] cdf =
                    [
                        0,
                        .. example.Edges.Select(edge =>
                            KnownLaw.At(example.Features).CumulativeDistribution(KnownLaw.Scale.ToIntensity(edge))
                        ),
                        1,
                    ];
                    return example
                        .Shares.Select(
                            (share, bin) =>
                                cdf[bin] >= from && cdf[bin + 1] <= to ? share - (cdf[bin + 1] - cdf[bin]) : 0
                        )
                        .Sum();
                }),
            0
        );

    [Fact]
    public void Counts_are_cut_at_half_integers_and_the_placing_cells_are_left_out()
    {
        var scale = new IntensityScale(1);
        double[] counted = Chance.Sample(500, () => _random.Poisson(3)),
            cells = [.. Chance.Sample(TrainingExample.PlacingCells, () => _random.Poisson(3)), .. counted];
        var example = TrainingExample.FromCells([], cells, scale, integers: true);
        foreach (var (index, edge) in example.Edges.Select(edge => scale.ToIntensity(edge)).Index())
        {
            Assert.Equal(Math.Floor(edge) + 0.5, edge, TorchFlowTests.Rounding * edge);
            Assert.Equal(
                counted.Average(cell => cell < edge ? 1 : 0),
                example.Shares[..(index + 1)].Sum(),
                TorchFlowTests.Rounding
            );
        }
    }
}
