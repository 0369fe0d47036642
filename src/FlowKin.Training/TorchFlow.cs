using FlowKin.Flows;
using static TorchSharp.torch;

namespace FlowKin.Training;

/// <summary>A <see cref="Flow"/> as tensors that can be differentiated. It lives in the caller's dispose scope.</summary>
internal sealed class TorchFlow(Flow start, Device device)
{
    public IReadOnlyList<Tensor> Weights { get; } =
    [
        .. start.Layers.Select(layer =>
            tensor(layer.Weights, [layer.Inputs + 1, layer.Outputs], device: device).clone().requires_grad_()
        ),
    ];

    public Flow ToPlain() =>
        start with
        {
            Layers =
            [
                .. start.Layers.Zip(Weights, (layer, weights) =>
                    layer with
                    {
                        Weights = weights.detach().cpu().data<float>().ToArray(),
                    }
                ),
            ],
        };

    /// <summary>The mean over the examples of the divergence from each one's histogram to the flow.</summary>
    public Tensor Loss(IReadOnlyList<TrainingExample> examples)
    {
        var shares = Stack(examples, example => example.Shares);
        var cdf = Cdf(examples);
        var masses = (nn.functional.pad(cdf, [0, 1], value: 1) - nn.functional.pad(cdf, [1, 0], value: 0))
            .clamp_min(Constants.Of(0))
            .Plus(FlowDistribution.SmallestMass);
        return (shares * (shares.Plus(1e-20) / masses).log()).sum().Times(1.0 / examples.Count);
    }

    /// <summary>At each example's edges.</summary>
    public Tensor Cdf(IReadOnlyList<TrainingExample> examples)
    {
        var features = Stack(examples, example =>
            [
                .. example.Features.Select(
                    (value, i) => (float)((value - start.FeatureCentres[i]) / start.FeatureSpreads[i])
                ),
            ]
        );
        var one = ones(examples.Count, 1, device: device);
        var hidden = features;
        foreach (var weights in Weights.SkipLast(1))
        {
            hidden = nn.functional.silu(cat([hidden, one], 1).mm(weights));
        }

        var count = start.Components;
        var parts = cat(Weights.Count > 1 ? [hidden, features, one] : [features, one], 1)
            .mm(Weights[^1])
            .split([count, count, count, 1, 1], 1);
        var means = parts[3].Plus(parts[4].exp() * parts[1]);

        // Φ(z) = (1 + erf(z/√2))/2. The large arrays, one number for each edge and component, are touched as little as can be.
        var slopes = (-parts[2].Plus(parts[4]).Plus(Math.Log(2) / 2)).exp();
        var edges = Stack(examples, example => example.Edges);
        var z = addcmul((-means * slopes).unsqueeze(2), slopes.unsqueeze(2), edges.unsqueeze(1), Constants.Of(1));
        return (z.clamp(Constants.Of(-6), Constants.Of(6)).erf() * parts[0].softmax(1).unsqueeze(2))
            .sum(1)
            .Plus(1)
            .Times(0.5);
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
