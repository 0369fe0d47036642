using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Flows.Tests;

public class FlowTests
{
    private const double FloatRounding = 1.0 / (1 << 24);

    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(40)]
    public void A_layer_of_any_width_is_the_plain_affine_map(int inputs)
    {
        for (var outputs = 1; outputs <= 70; outputs++)
        {
            var layer = Examples.Layer(inputs, outputs, _random);
            float[] input = [.. Chance.Sample(inputs, _random.Normal).Select(value => (float)value)],
                output = new float[outputs];
            layer.Apply(input, output);
            foreach (var (terms, actual) in Terms(layer, [.. input]).Zip(output))
            {
                Assert.Equal(terms.Sum(), actual, (inputs + 2) * FloatRounding * terms.Sum(Math.Abs));
            }
        }
    }

    [Theory]
    [InlineData(0, 0, 0, 5)]
    [InlineData(2, 0, 0, 1)]
    [InlineData(1, 3, 1, 12)]
    [InlineData(4, 21, 2, 3)]
    [InlineData(5, 96, 3, 12)]
    public void A_flow_is_the_plain_network_and_mixture(int features, int width, int depth, int components)
    {
        var flow = Examples.Flow(features, width, depth, components, _random);

        // A rounding for each addition on the way to a coefficient, and a few for each layer's other steps. All are of
        // order 1.
        var tolerance = flow.Layers.Sum(layer => layer.Inputs + 8) * FloatRounding;
        for (var trial = 0; trial < 100; trial++)
        {
            var (theta, y) = (Chance.Sample(features, _random.Normal), _random.Normal());
            Assert.Equal(
                PlainCdf(flow, components, theta, y),
                flow.At(theta).Cdf(flow.Scale.ToIntensity(y)),
                tolerance
            );
        }
    }

    [Fact]
    public void A_huge_logit_takes_all_the_weight_without_overflow()
    {
        var flow = new Flow(Examples.Scale, [], [], [new Layer(0, 8, [1e4f, -1e4f, 1, -1, 0, 0, 0, 0])]);
        Assert.Equal(0.5, flow.At([]).Cdf(flow.Scale.ToIntensity(1)), 1e-12);
    }

    [Fact]
    public void The_distribution_function_is_the_weighted_sum_of_normals() =>
        Assert.Equal(
            (0.2 * Normal.CDF(0, 1, 10)) + (0.75 * Normal.CDF(0, 1, 2)) + (0.05 / 2),
            Examples.Mixture.Cdf(150 * Math.Sinh(2 + (0.7 * 2))),
            1e-12
        );

    [Fact]
    public void Draws_follow_the_distribution_function()
    {
        var mixture = Examples.Mixture;
        Chance.Follows(Chance.Sample(400_000, () => mixture.Draw(_random)), mixture.Cdf);
    }

    private static IEnumerable<double[]> Terms(Layer layer, double[] input) =>
        Enumerable
            .Range(0, layer.Outputs)
            .Select(column =>
                input.Append(1).Select((value, row) => value * layer.Weights[(row * layer.Outputs) + column]).ToArray()
            );

    private static double PlainCdf(Flow flow, int count, double[] theta, double y)
    {
        double[] standard = [.. theta.Select((value, i) => (value - flow.FeatureCentres[i]) / flow.FeatureSpreads[i])],
            hidden = [];
        foreach (var (index, layer) in flow.Layers.SkipLast(1).Index())
        {
            hidden =
            [
                .. Terms(layer, index == 0 ? standard : hidden)
                    .Select(terms => terms.Sum())
                    .Select(sum => sum / (1 + Math.Exp(-sum))),
            ];
        }

        var outputs = Terms(flow.Layers[^1], [.. hidden, .. standard]).Select(terms => terms.Sum()).ToArray();
        var unstretched = (y - outputs[^2]) / Math.Exp(outputs[^1]);
        return Enumerable
                .Range(0, count)
                .Sum(k =>
                    Math.Exp(outputs[k])
                    * Normal.CDF(outputs[count + k], Math.Exp(outputs[(2 * count) + k]), unstretched)
                ) / outputs[..count].Sum(Math.Exp);
    }
}
