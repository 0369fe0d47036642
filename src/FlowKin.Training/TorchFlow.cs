using System.Runtime.InteropServices;
using FlowKin.Flows;
using static TorchSharp.torch;

namespace FlowKin.Training;

/// <summary>
/// A <see cref="Flow"/> as tensors that can be differentiated. It lives in the caller's dispose scope.
/// </summary>
internal sealed class TorchFlow(Flow start, Device device)
{
    public IReadOnlyList<Tensor> Weights { get; } =
    [
        .. start.Layers.Select(layer =>
            tensor(layer.Weights, [layer.Inputs + 1, layer.Outputs], device: device).clone().requires_grad_()
        ),
    ];

    public Flow ToPlain()
    {
        var layers = new List<Layer>();
        foreach (var (layer, weights) in start.Layers.Zip(Weights))
        {
            var values = weights.detach().cpu().data<float>().ToArray();
            layers.Add(layer with { Weights = values });
        }

        return start with
        {
            Layers = layers,
        };
    }

    /// <summary>The mean over the examples of the divergence from each one's histogram to the flow.</summary>
    public Tensor Loss(IReadOnlyList<TrainingExample> examples)
    {
        var shares = Stack(examples, example => example.Shares);
        var cdf = Cdf(examples);
        var atUpperEdges = nn.functional.pad(cdf, [0, 1], value: 1);
        var atLowerEdges = nn.functional.pad(cdf, [1, 0], value: 0);
        var masses = (atUpperEdges - atLowerEdges).clamp_min(Constants.Of(0)).Plus(FlowDistribution.SmallestMass);
        var logRatios = (shares.Plus(1e-20) / masses).log();
        return (shares * logRatios).sum().Times(1.0 / examples.Count);
    }

    /// <summary>The same loss, and its gradient in each layer's weights.</summary>
    public (double Loss, IList<Tensor> Gradients) Gradients(IReadOnlyList<TrainingExample> examples)
    {
        var outputs = Outputs(examples);
        var values = MemoryMarshal.Cast<byte, float>(outputs.detach().cpu().bytes).ToArray();
        var width = values.Length / examples.Count;
        var slopes = new float[values.Length];
        var ofOne = new HistogramLoss(start.Components, examples[0].Edges.Length);
        var sum = 0.0;
        foreach (var (row, example) in examples.Index())
        {
            var places = (row * width)..((row + 1) * width);
            sum += ofOne.Evaluate(example, values.AsSpan(places), factor: 1.0 / examples.Count, slopes.AsSpan(places));
        }

        var inOutputs = tensor(slopes, [examples.Count, width], device: device);
        return (sum / examples.Count, autograd.grad([outputs], [.. Weights], [inOutputs]));
    }

    /// <summary>The network's, with a row for each example.</summary>
    private Tensor Outputs(IReadOnlyList<TrainingExample> examples)
    {
        var features = Stack(examples, StandardFeatures);
        var one = ones(examples.Count, 1, device: device);
        var hidden = features;
        foreach (var weights in Weights.SkipLast(1))
        {
            hidden = nn.functional.silu(cat([hidden, one], dim: 1).mm(weights));
        }

        Tensor[] lastInputs = Weights.Count > 1 ? [hidden, features, one] : [features, one];
        return cat(lastInputs, dim: 1).mm(Weights[^1]);
    }

    /// <summary>At each example's edges.</summary>
    public Tensor Cdf(IReadOnlyList<TrainingExample> examples)
    {
        var outputs = Outputs(examples);

        // The coefficients of a MixtureTransform.
        var count = start.Components;
        var parts = outputs.split([count, count, count, 1, 1], dim: 1);
        var logits = parts[0];
        var offsets = parts[1];
        var logWidths = parts[2];
        var shift = parts[3];
        var logStretch = parts[4];
        var means = shift.Plus(logStretch.exp() * offsets);

        // Φ(z) = (1 + erf(z/√2))/2. The large arrays, one number for each edge and component, are touched as little as
        // can be.
        var slopes = (-logWidths.Plus(logStretch).Plus(Math.Log(2) / 2)).exp();
        var edges = Stack(examples, example => example.Edges);
        var intercepts = -means * slopes;
        var z = addcmul(intercepts.unsqueeze(2), slopes.unsqueeze(2), edges.unsqueeze(1), Constants.Of(1));
        var erfs = z.clamp(Constants.Of(-6), Constants.Of(6)).erf();
        var componentWeights = logits.softmax(dim: 1).unsqueeze(2);
        var meanErf = (erfs * componentWeights).sum(dim: 1);
        return meanErf.Plus(1).Times(0.5);
    }

    private float[] StandardFeatures(TrainingExample example)
    {
        var standard = new float[example.Features.Length];
        for (var i = 0; i < standard.Length; i++)
        {
            standard[i] = (float)((example.Features[i] - start.FeatureCentres[i]) / start.FeatureSpreads[i]);
        }

        return standard;
    }

    private Tensor Stack(IReadOnlyList<TrainingExample> examples, Func<TrainingExample, float[]> row)
    {
        var width = row(examples[0]).Length;
        if (width == 0)
        {
            return zeros(examples.Count, 0, device: device);
        }

        var values = new float[examples.Count * width];
        for (var i = 0; i < examples.Count; i++)
        {
            row(examples[i]).CopyTo(values, i * width);
        }

        return tensor(values, [examples.Count, width], device: device);
    }
}
