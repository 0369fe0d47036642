namespace FlowKin.Numerics.Tests;

public class RadixSortTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(5000)]
    public void It_gives_the_order_of_the_plain_sort(int count)
    {
        double[] odd = [double.NaN, double.NegativeInfinity, double.PositiveInfinity, 1e300, -1e300, 1e-300, 0];
        var random = new Rng(seed: 1);
        double Draw(int index) =>
            (index % 5) switch
            {
                0 => odd[random.Below(odd.Length)],
                1 => Math.Round(random.Normal(0, 3)),
                2 => 1 + (1e-9 * random.Normal()),
                _ => random.Normal() * Math.Exp(random.Normal(0, 20)),
            };
        double[] values = [.. Enumerable.Range(0, count).Select(Draw)];
        double[] expected = [.. values.Order()];

        var places = RadixSort.PlacesInOrder(values);

        Assert.Equal(Enumerable.Range(0, count), places.Order());
        Assert.Equal(expected, places.Select(place => values[place]));
        RadixSort.Sort(values);
        Assert.Equal(expected, values);
    }
}
