using FlowKin.Kinetics.Walks;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Tests.Walks;

public class LaneWalkTests
{
    private static readonly CellKinetics HighStress = new(4e6, new(0.82, 12.2), new(0.25, Division.Budding));

    [Theory]
    [InlineData(0.82, 12.2, 0.25, Division.Budding, Sampling.Lineage, 200_000)]
    [InlineData(0.82, 12.2, 0.25, Division.Symmetric, Sampling.Population, 100_000)]
    [InlineData(0.002, 5, 0.2, Division.Budding, Sampling.Population, 100_000)]
    [InlineData(0.05, 0.05, 0.1, Division.Symmetric, Sampling.Lineage, 100_000)]
    [InlineData(40, 100, 0.1, Division.Budding, Sampling.Population, 20_000)]
    [InlineData(1, 5000, 0.3, Division.Symmetric, Sampling.Lineage, 100_000)]
    [InlineData(2.7, 0.37, 0, Division.Budding, Sampling.Population, 100_000)]
    [InlineData(2.7, 0.37, 0.001, Division.Symmetric, Sampling.Lineage, 100_000)]
    [InlineData(1, 4, 1, Division.Budding, Sampling.Lineage, 100_000)]
    [InlineData(1, 4, 1.3, Division.Symmetric, Sampling.Population, 100_000)]
    [InlineData(1, 0, 2, Division.Budding, Sampling.Lineage, 100_000)]
    public void The_fast_walk_has_the_law_of_the_plain_one(
        double activation,
        double inactivation,
        double variation,
        Division division,
        Sampling sampling,
        int cells
    )
    {
        Switching switching = new(activation, inactivation);
        CellCycle cycle = new(variation, division);
        var random = new Rng(2);
        var plain = Chance.Sample(cells, () => PlainWalk.Exposure(switching, cycle, sampling, random));
        Chance.ShareOneLaw(Cells.Exposures(switching, cycle, sampling, 2 * cells), plain);
    }

    [Theory]
    [Trait("Suite", "Thorough")]
    [InlineData(0.82, 12.2, 0.25, Division.Budding, Sampling.Lineage)]
    [InlineData(0.002, 5, 0.2, Division.Budding, Sampling.Population)]
    [InlineData(15, 60, 0.1, Division.Symmetric, Sampling.Population)]
    [InlineData(2.7, 0.37, 0.001, Division.Symmetric, Sampling.Lineage)]
    [InlineData(1, 4, 1, Division.Budding, Sampling.Population)]
    public void Millions_of_cells_show_no_difference_either(
        double activation,
        double inactivation,
        double variation,
        Division division,
        Sampling sampling
    ) =>
        The_fast_walk_has_the_law_of_the_plain_one(
            activation,
            inactivation,
            variation,
            division,
            sampling,
            cells: 2_000_000
        );

    [Fact]
    public void More_cells_allocate_nothing_more()
    {
        long Allocated(double[] cells)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            BackwardSimulator.Proteins(HighStress, Sampling.Population, new Rng(1), cells);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var few = Allocated(new double[10]);
        Assert.InRange(Allocated(new double[200_000]), 0, few + 10_000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(256)]
    public void Cells_that_share_a_block_a_lane_or_a_slot_are_uncorrelated(int lag)
    {
        var mean = ExactResults.MeanExposure(HighStress.Switching, HighStress.Cycle, Sampling.Lineage);
        var cells = Cells.Exposures(HighStress.Switching, HighStress.Cycle, Sampling.Lineage, 200_000);
        Chance.HasMean(cells.Zip(cells.Skip(lag), (a, b) => (a - mean) * (b - mean)), 0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(257)]
    public void Any_number_of_cells_is_filled(int count) =>
        Assert.All(Cells.Exposures(Switching.AlwaysOn, new(0, Division.Symmetric), Sampling.Lineage, count), cell =>
            Assert.InRange(cell, 0.999, 2)
        );

    [Fact]
    public void A_gene_that_never_turns_on_makes_nothing() =>
        Assert.All(Cells.Proteins(HighStress with { Switching = new(0, 1) }, Sampling.Population, 100), cell =>
            Assert.Equal(0, cell)
        );

    /// <summary>
    /// The sums were recorded from this code, and are the same with vector instructions switched off.
    /// </summary>
    [Theory]
    [InlineData(0.25, 4205262826658)]
    [InlineData(1.5, 3898057633058)]
    public void A_seed_gives_the_same_cells_on_every_processor(double variation, long sumOfBits)
    {
        var cells = Cells.Exposures(HighStress.Switching, new(variation, Division.Budding), Sampling.Population, 4096);
        Assert.Equal(sumOfBits, cells.Sum(cell => (long)BitConverter.SingleToInt32Bits((float)cell)));
    }
}
