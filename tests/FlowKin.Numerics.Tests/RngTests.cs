using MathNet.Numerics.Distributions;

namespace FlowKin.Numerics.Tests;

public class RngTests
{
    private const int Count = 400_000;

    [Fact]
    public void The_plain_generators_give_the_published_vectors()
    {
        Assert.Equal(
            [6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431],
            SplitMix64(1234567)
        );
        Assert.Equal(
            [41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205],
            Xoshiro([1, 2, 3, 4]).Take(5)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1234567)]
    [InlineData(ulong.MaxValue)]
    public void Bits_are_xoshiro_seeded_by_splitmix(ulong seed)
    {
        var random = new Rng(seed);
        Assert.Equal(
            Xoshiro(SplitMix64(seed)).Take(1000),
            Enumerable.Range(0, 1000).Select(_ => random.Bits()).ToArray()
        );
    }

    [Fact]
    public void Uniforms_are_odd_multiples_of_the_last_bit_and_so_never_zero_or_one() =>
        Assert.All(Chance.Sample(1000, new Rng(1).Uniform), value => Assert.Equal(1, Math.ScaleB(value, 53) % 2));

    [Fact]
    public void Uniforms_fill_their_range_evenly()
    {
        var random = new Rng(1);
        Chance.Follows(Chance.Sample(Count, () => random.Uniform(-2, 5)), x => (x + 2) / 7);
    }

    [Fact]
    public void Integers_below_a_count_are_equally_likely()
    {
        var random = new Rng(1);
        var sample = Chance.Sample(Count, () => random.Below(7));
        Assert.Equal([0, 1, 2, 3, 4, 5, 6], sample.Distinct().Order());
        Chance.Follows(sample, k => (k + 1) / 7, integers: true);
    }

    [Fact]
    public void Waits_are_exponential() =>
        Chance.Follows(Chance.Sample(Count, new Rng(1).Exponential), x => 1 - Math.Exp(-x));

    [Fact]
    public void Normals_are_normal()
    {
        var random = new Rng(1);
        Chance.Follows(Chance.Sample(Count, () => random.Normal(3, 2)), x => Normal.CDF(3, 2, x));
    }

    [Fact]
    public void The_two_normals_of_a_pair_are_independent()
    {
        var random = new Rng(1);
        Chance.Follows(Chance.Sample(Count, () => random.Normal() / random.Normal()), x => Cauchy.CDF(0, 1, x));
        Chance.Follows(Chance.Sample(Count, () => double.Hypot(random.Normal(), random.Normal())), x =>
            Rayleigh.CDF(1, x)
        );
    }

    [Fact]
    public void Pieces_of_neighbouring_seeds_repeat_but_share_no_stream()
    {
        static double[] Firsts() =>
            [.. Enumerable.Range(0, 40_000).Select(index => Rng.ForPiece((ulong)(index / 200), index % 200).Uniform())];
        Assert.Equal(Firsts(), Firsts());
        Assert.Equal(40_000, Firsts().Distinct().Count());
        Chance.Follows(Firsts(), x => x);
    }

    private static ulong[] SplitMix64(ulong seed) =>
        [
            .. Enumerable
                .Range(1, 4)
                .Select(step =>
                {
                    var z = seed + ((ulong)step * 11400714819323198485);
                    z = (z ^ (z >> 30)) * 13787848793156543929;
                    z = (z ^ (z >> 27)) * 10723151780598845931;
                    return z ^ (z >> 31);
                }),
        ];

    private static IEnumerable<ulong> Xoshiro(ulong[] s)
    {
        static ulong Turn(ulong x, int by) => (x << by) | (x >> (64 - by));
        while (true)
        {
            yield return Turn(s[0] + s[3], 23) + s[0];
            s = [s[0] ^ s[1] ^ s[3], s[0] ^ s[1] ^ s[2], s[0] ^ s[2] ^ (s[1] << 17), Turn(s[1] ^ s[3], 45)];
        }
    }
}
