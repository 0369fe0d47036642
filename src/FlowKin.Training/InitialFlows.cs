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
        var featureCount = features[0].Length;
        var layers = new List<Layer>();
        for (var index = 0; index < depth; index++)
        {
            var inputs = index == 0 ? featureCount : width;
            var weights = Gaussian(count: (inputs + 1) * width, sd: 1.4 / Math.Sqrt(inputs + 1), random);
            layers.Add(new Layer(inputs, Outputs: width, weights));
        }

        // The last layer also sees the features. Its weights are small, so its bias sets the distribution.
        var lastInputs = width + featureCount;
        var outputs = MixtureTransform.CoefficientCount(components);
        var lastWeights = Gaussian(count: lastInputs * outputs, sd: 0.003, random);
        layers.Add(new Layer(lastInputs, outputs, [.. lastWeights, .. StandardNormal(components)]));

        var (centres, spreads) = Moments(features);
        return new Flow(scale, centres, spreads, layers);
    }

    public static Flow Unconditional(IntensityScale scale, int components)
    {
        var onlyBias = new Layer(Inputs: 0, MixtureTransform.CoefficientCount(components), StandardNormal(components));
        return new Flow(scale, FeatureCentres: [], FeatureSpreads: [], Layers: [onlyBias]);
    }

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
                var shift = centres[feature] - flow.FeatureCentres[feature];
                for (var column = 0; column < layer.Outputs; column++)
                {
                    var weightIndex = (row * layer.Outputs) + column;
                    var biasIndex = (layer.Inputs * layer.Outputs) + column;
                    var perUnit = weights[weightIndex] / flow.FeatureSpreads[feature];
                    weights[weightIndex] = (float)(perUnit * spreads[feature]);
                    weights[biasIndex] += (float)(perUnit * shift);
                }
            }

            return layer with
            {
                Weights = weights,
            };
        }

        bool SeesFeatures(int index) => index == 0 || index == flow.Layers.Count - 1;
        var layers = flow.Layers.Select((layer, index) => SeesFeatures(index) ? Absorb(layer) : layer);
        return new Flow(flow.Scale, centres, spreads, [.. layers]);
    }

    private static float[] Gaussian(int count, double sd, Rng random) =>
        [.. Enumerable.Range(0, count).Select(_ => (float)random.Normal(0, sd))];

    /// <summary>The coefficients of a <see cref="MixtureTransform"/> that is close to a standard normal.</summary>
    private static float[] StandardNormal(int components)
    {
        const float Shift = 0;
        const float LogStretch = 0;
        var logits = new float[components];
        var offsets = Enumerable
            .Range(0, components)
            .Select(k => (float)Normal.InvCDF(mean: 0, stddev: 1, (k + 0.5) / components));
        var logWidths = Enumerable.Repeat(-0.8f, components);
        return [.. logits, .. offsets, .. logWidths, Shift, LogStretch];
    }

    private static (double[] Centres, double[] Spreads) Moments(IReadOnlyList<double[]> features)
    {
        var centres = new double[features[0].Length];
        var spreads = new double[centres.Length];
        for (var i = 0; i < centres.Length; i++)
        {
            centres[i] = features.Average(row => row[i]);
            var variance = features.Average(row => Math.Pow(row[i] - centres[i], 2));
            spreads[i] = Math.Max(Math.Sqrt(variance), 1e-4);
        }

        return (centres, spreads);
    }
}
