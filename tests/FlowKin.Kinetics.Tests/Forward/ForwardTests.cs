using FlowKin.Kinetics.Forward;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Tests.Forward;

public class ForwardTests
{
    private static readonly CellKinetics Bursty = new(60, new(1, 2), new(0.3, Division.Budding));

    [Theory]
    [InlineData(1, 0, 0, Division.Symmetric)]
    [InlineData(0.82, 12.2, 0.25, Division.Budding)]
    [InlineData(0.3, 0.3, 1, Division.Symmetric)]
    public void The_backward_walk_has_the_law_of_the_papers_simulator(
        double activation,
        double inactivation,
        double variation,
        Division division
    )
    {
        CellKinetics kinetics = new(30 * (1 + inactivation), new(activation, inactivation), new(variation, division));
        var random = new Rng(2);
        var forward = Chance.Sample(6000, () => ForwardLineage.Snapshot(kinetics, random).Proteins);
        Chance.ShareOneLaw(Cells.Proteins(kinetics, Sampling.Lineage, 30_000), forward);
    }

    [Theory]
    [InlineData(0, 0.7, Division.Symmetric)]
    [InlineData(1, 1, Division.Budding)]
    public void An_explicit_culture_has_the_law_of_a_population_and_not_of_a_lineage(
        double inactivation,
        double variation,
        Division division
    )
    {
        const int Sampled = 2048,
            Simulated = 50_000;
        CellKinetics kinetics = new(20, new(3, inactivation), new(variation, division));
        double[] culture =
        [
            .. ForwardPopulation.Snapshot(kinetics, Sampled, new Rng(2)).Select(cell => (double)cell.Proteins).Order(),
        ];
        double DistanceTo(Sampling sampling) =>
            KolmogorovSmirnov.Distance(culture, [.. Cells.Proteins(kinetics, sampling, Simulated).Order()]);

        // Relatives in the sample resemble each other, so two cells count as one.
        var critical = KolmogorovSmirnov.CriticalDistance(Sampled / 2, Simulated, Chance.FalseAlarm);
        Assert.InRange(DistanceTo(Sampling.Population), 0, critical);
        Assert.InRange(DistanceTo(Sampling.Lineage), critical, 1);
    }

    [Fact]
    public void Division_conserves_protein_and_the_state_of_the_gene()
    {
        var (first, second) = new ForwardCell(3, 1000, 400, Active: true).Divide(Bursty.Cycle, new Rng(1));
        Assert.Equal(1000, first.Proteins + second.Proteins);
        Assert.All([first, second], cell => Assert.Equal((3.0, 0L, true), (cell.Time, cell.Made, cell.Active)));
    }

    [Fact]
    public void Watching_a_trajectory_does_not_change_its_law()
    {
        var random = new Rng(2);
        double Watched()
        {
            var lineage = new ForwardLineage(Bursty, random);
            return Enumerable.Range(1, 60).Select(step => lineage.AdvanceTo(step / 3.0)).ToArray()[^1].Proteins;
        }

        Chance.ShareOneLaw(Cells.Proteins(Bursty, Sampling.Lineage, 30_000), Chance.Sample(6000, Watched));
    }
}
