namespace FlowKin.Numerics.Tests;

public class BinsTests
{
    [Fact]
    public void The_search_agrees_with_counting_edges_for_every_length_and_with_repeated_edges()
    {
        var random = new Rng(1);
        double[] values =
        [
            double.NegativeInfinity,
            .. Enumerable.Range(-1, 83).Select(half => half / 2.0),
            double.PositiveInfinity,
        ];
        for (var length = 0; length <= 70; length++)
        {
            double[] edges = [.. Chance.Sample(length, () => random.Below(40)).Order()];
            Assert.Equal(
                values.Select(value => edges.Count(edge => edge <= value)),
                values.Select(new Bins(edges).IndexOf)
            );
        }
    }

    [Theory]
    [InlineData(0, 1, new double[] { 16, 16, 16, 16 })]
    [InlineData(2, 1, new double[] { 4, 4, 8, 16, 16, 8, 4, 4 })]
    [InlineData(9, 1, new double[] { 1, 1, 2, 4, 8, 16, 16, 8, 4, 2, 1, 1 })]
    [InlineData(9, 5, new double[] { 8, 8, 16, 16, 8, 8 })]
    public void Tails_are_halved_while_they_keep_enough_values(int halvings, int fewest, double[] counts)
    {
        double[] sorted = [.. Chance.Sample(64, new Rng(1).Normal).Order()];
        Assert.Equal(counts, Bins.OfEqualMass(sorted, 4, halvings, fewest).Tally(sorted));
    }

    [Fact]
    public void A_pile_at_either_end_is_one_bin()
    {
        double[] sorted = [0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 9, 9, 9, 9, 9];
        var bins = Bins.OfEqualMass(sorted, 4, 2);
        Assert.Equal([0.5, 3.5, 7.5], bins.Edges.ToArray());
        Assert.Equal([5, 3, 3, 5], bins.Tally(sorted));
    }

    [Theory]
    [InlineData(false, new[] { 1, 4.5, 10 })]
    [InlineData(true, new[] { 1.5, 4.5, 10.5 })]
    public void Edges_fall_midway_between_values_or_at_half_integers(bool integers, double[] edges) =>
        Assert.Equal(edges, Bins.OfEqualMass([0, 0, 2, 2, 7, 7, 13, 13], 8, 0, integers: integers).Edges.ToArray());

    [Fact]
    public void Equal_values_make_a_single_bin() =>
        Assert.Equal(1, Bins.OfEqualMass([3, 3, 3, 3, 3, 3, 3, 3], 4, 2).Count);
}
