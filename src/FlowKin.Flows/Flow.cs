using System.Numerics;

namespace FlowKin.Flows;

/// <summary>
/// A normalizing flow for one observed number. A network turns the features of θ into the coefficients of a
/// <see cref="MixtureTransform"/>, so it runs once for each θ and never once for each cell. Hidden layers use SiLU,
/// and the last layer also sees the features. With no features and one layer, the flow is unconditional.
/// </summary>
public sealed record Flow(
    IntensityScale Scale,
    double[] FeatureCentres,
    double[] FeatureSpreads,
    IReadOnlyList<Layer> Layers
)
{
    public int Components => MixtureTransform.ComponentCount(Layers[^1].Outputs);

    public FlowDistribution At(ReadOnlySpan<double> features)
    {
        double[] weights = new double[Components];
        double[] means = new double[Components];
        double[] widths = new double[Components];
        Mixture(features, weights, means, widths);
        return new FlowDistribution(Scale, weights, means, widths);
    }

    internal void Mixture(ReadOnlySpan<double> features, Span<double> weights, Span<double> means, Span<double> widths)
    {
        var last = Layers[^1];
        var room = Math.Max(last.Inputs, last.Outputs) + Vector<float>.Count;
        Span<float> standard = stackalloc float[features.Length];
        Span<float> current = stackalloc float[room];
        Span<float> next = stackalloc float[room];
        for (var i = 0; i < features.Length; i++)
        {
            standard[i] = (float)((features[i] - FeatureCentres[i]) / FeatureSpreads[i]);
        }

        standard.CopyTo(current);
        for (var depth = 0; depth < Layers.Count - 1; depth++)
        {
            var layer = Layers[depth];
            layer.Apply(current, next);
            for (var i = 0; i < layer.Outputs; i += Vector<float>.Count)
            {
                var sum = new Vector<float>(next[i..]);
                var activated = sum / (Vector<float>.One + Vector.Exp(-sum));
                activated.CopyTo(current[i..]);
            }
        }

        standard.CopyTo(current[(last.Inputs - features.Length)..]);
        last.Apply(current, next);
        MixtureTransform.Decode(next[..last.Outputs], weights, means, widths);
    }
}
