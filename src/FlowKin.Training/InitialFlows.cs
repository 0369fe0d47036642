using FlowKin.Flows;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Training;

/// <summary>Where training starts. Weights come from our own generator, as libtorch's is shared by all tasks.</summary>
public static class InitialFlows
{
    /// <summary>Close to a standard normal at every θ.</summary>
    /// <param name="features">A sample from the training distribution.</param>
    public static Flow Conditional(
        IntensityScale scale,
        IReadOnlyList<double[]> features,
        int width,
        int depth,
        int components,
        Rng random
    )
    {
        var count = features[0].Length;
        var layers = Enumerable
            .Range(0, depth)
            .Select(index =>
            {
                var inputs = index == 0 ? count : width;
                return new Layer(inputs, width, Gaussian((inputs + 1) * width, 1.4 / Math.Sqrt(inputs + 1), random));
            })
            .ToList();
        var outputs = MixtureTransform.CoefficientCount(components);
        layers.Add(
            new Layer(
                width + count,
                outputs,
                [.. Gaussian((width + count) * outputs, 0.003, random), .. StandardNormal(components)]
            )
        );
        var (centres, spreads) = Moments(features);
        return new Flow(scale, centres, spreads, layers);
    }

    public static Flow Unconditional(IntensityScale scale, int components) =>
        new(scale, [], [], [new Layer(0, MixtureTransform.CoefficientCount(components), StandardNormal(components))]);

    /// <summary>The same function, with its inputs standardised for a new training distribution.</summary>
    public static Flow Recentred(Flow flow, IReadOnlyList<double[]> features)
    {
        var (centres, spreads) = Moments(features);
        Layer Absorb(Layer layer)
        {
            float[] weights = [.. layer.Weights];
            for (var feature = 0; feature < centres.Length; feature++)
            {
                var row = layer.Inputs - centres.Length + feature;
                for (var column = 0; column < layer.Outputs; column++)
                {
                    var perUnit = weights[(row * layer.Outputs) + column] / flow.FeatureSpreads[feature];
                    weights[(row * layer.Outputs) + column] = (float)(perUnit * spreads[feature]);
                    weights[(layer.Inputs * layer.Outputs) + column] += (float)(
                        perUnit * (centres[feature] - flow.FeatureCentres[feature])
                    );
                }
            }

            return layer with
            {
                Weights = weights,
            };
        }

        return new Flow(
            flow.Scale,
            centres,
            spreads,
            [
                .. flow.Layers.Select(
                    (layer, index) => index == 0 || index == flow.Layers.Count - 1 ? Absorb(layer) : layer
                ),
            ]
        );
    }

    private static float[] Gaussian(int count, double sd, Rng random) =>
        [.. Enumerable.Range(0, count).Select(_ => (float)random.Normal(0, sd))];

    private static float[] StandardNormal(int components) =>
        [
            .. new float[components],
            .. Enumerable.Range(0, components).Select(k => (float)Normal.InvCDF(0, 1, (k + 0.5) / components)),
            .. Enumerable.Repeat(-0.8f, components),
            0,
            0,
        ];

    private static (double[] Centres, double[] Spreads) Moments(IReadOnlyList<double[]> features)
    {
        var centres = Enumerable.Range(0, features[0].Length).Select(i => features.Average(row => row[i])).ToArray();
        return (
            centres,
            [
                .. centres.Select(
                    (centre, i) => Math.Max(Math.Sqrt(features.Average(row => Math.Pow(row[i] - centre, 2))), 1e-4)
                ),
            ]
        );
    }
}
