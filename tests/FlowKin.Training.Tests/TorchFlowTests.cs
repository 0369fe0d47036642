using FlowKin.Flows;
using FlowKin.Numerics;
using TorchSharp;

namespace FlowKin.Training.Tests;

public class TorchFlowTests
{
    /// <summary>
    /// Each side rounds to a float fewer than a hundred times on the way to a probability, in numbers of order 1.
    /// </summary>
    internal const double Rounding = 200.0 / (1 << 24);

    private readonly Rng _random = new(1);

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Torch_and_plain_code_compute_the_same_flow(bool conditional, bool trained)
    {
        TrainingExample[] examples =
        [
            .. KnownLaw.Examples(16, _random).Select(example => conditional ? example : example with { Features = [] }),
        ];
        var flow = conditional ? KnownLaw.Start(_random) : InitialFlows.Unconditional(KnownLaw.Scale, 5);
        flow = trained
            ? new FlowTrainer(TrainingDevice.Cpu, _ => { })
                .Train(flow, new(60, 16, 8, 0.02), _ => examples, examples, _random)
                .Flow
            : Shaken(flow, _random);

        var device = Libtorch.Open(TrainingDevice.Cpu);
        using var scope = torch.NewDisposeScope();
        var tensors = new TorchFlow(flow, device);
        double[] plain =
        [
            .. examples.SelectMany(example =>
                example.Edges.Select(edge => flow.At(example.Features).Cdf(flow.Scale.ToIntensity(edge)))
            ),
        ];
        var actual = tensors.Cdf(examples).data<float>().ToArray();
        Assert.Equal(plain.Length, actual.Length);
        Assert.All(plain.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, Rounding));
        Assert.Equal(
            flow.Layers.Select(layer => layer.Weights),
            tensors.ToPlain().Layers.Select(layer => layer.Weights)
        );
    }

    [Fact]
    public void The_gradients_that_training_uses_are_those_of_autograd()
    {
        TrainingExample[] examples = [.. KnownLaw.Examples(16, _random)];
        var flow = new FlowTrainer(TrainingDevice.Cpu, _ => { })
            .Train(KnownLaw.Start(_random), new(20, 16, 8, 0.02), _ => examples, examples, _random)
            .Flow;
        var device = Libtorch.Open(TrainingDevice.Cpu);
        using var scope = torch.NewDisposeScope();
        var tensors = new TorchFlow(flow, device);
        var plainLoss = tensors.Loss(examples);
        var plain = torch.autograd.grad([plainLoss], [.. tensors.Weights]);

        var (loss, gradients) = tensors.Gradients(examples);

        Assert.Equal(plainLoss.item<float>(), loss, 1e-4);
        Assert.All(plain.Zip(gradients), layer =>
            Assert.InRange(((layer.First - layer.Second).norm() / layer.First.norm()).item<float>(), 0, 0.01)
        );
    }

    [Fact]
    public void The_loss_is_the_mean_divergence_of_the_histograms()
    {
        // One standard normal, cut at its median.
        var flow = new Flow(KnownLaw.Scale, [], [], [new Layer(0, 5, new float[5])]);
        var device = Libtorch.Open(TrainingDevice.Cpu);
        using var scope = torch.NewDisposeScope();
        var loss = new TorchFlow(flow, device).Loss([new([], [0], [0.25f, 0.75f]), new([], [0], [0, 1])]);
        Assert.Equal(((0.25 * Math.Log(0.5)) + (0.75 * Math.Log(1.5)) + Math.Log(2)) / 2, loss.item<float>(), Rounding);
    }

    internal static Flow Shaken(Flow flow, Rng random) =>
        flow with
        {
            Layers =
            [
                .. flow.Layers.Select(layer =>
                    layer with
                    {
                        Weights =
                        [
                            .. layer.Weights.Select(weight =>
                                (float)random.Normal(weight, 0.3 / Math.Sqrt(layer.Inputs + 1))
                            ),
                        ],
                    }
                ),
            ],
        };
}
