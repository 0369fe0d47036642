using FlowKin.Flows;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Training.Tests;

public class FlowTrainerTests
{
    /// <summary>
    /// In nats a cell: what halving a gene's active fraction does to a distribution, and so what a flow must beat.
    /// </summary>
    private const double Signal = 1e-3;

    private readonly Rng _random = new(1);

    [Fact]
    public void Training_recovers_a_known_conditional_law()
    {
        var trained = KnownLaw.Train(new(Steps: 600, Examples: 2000, BatchSize: 32), seed: 1);
        var errors = Enumerable
            .Range(0, 100)
            .Select(_ => KnownLaw.Region.Draw(_random))
            .Select(theta => Error(trained.Flow.At(theta), KnownLaw.At(theta).InverseCumulativeDistribution));
        Assert.InRange(errors.Average(), 0, Signal);

        // A perfect flow still pays the histograms' sampling noise, (bins − 1)/2n.
        var noise = KnownLaw.Examples(1, _random)[0].Edges.Length / (2.0 * KnownLaw.Cells);
        Assert.InRange(trained.HeldOutLoss[^1], 0, noise + Signal);
        Assert.InRange(trained.HeldOutLoss[0], noise + Signal, double.MaxValue);
        Assert.Equal(600, trained.Steps[^1]);
    }

    [Fact]
    public void An_unconditional_flow_learns_a_skewed_law_from_one_histogram()
    {
        static double Quantile(double level) => Gamma.InvCDF(3, 0.02, level);
        TrainingExample[] examples =
        [
            TrainingExample.FromBins([], EqualBins(Quantile), [.. Enumerable.Repeat(1.0, 64)], KnownLaw.Scale),
        ];
        var start = InitialFlows.Unconditional(KnownLaw.Scale, 6);
        var trained = new FlowTrainer(TrainingDevice.Cpu, _ => { }).Train(
            start,
            new(300, 1, 1, 0.05),
            _ => examples,
            examples,
            _random
        );
        Assert.InRange(Error(trained.Flow.At([]), Quantile), 0, Signal);
    }

    [Fact]
    public async Task Collections_on_another_thread_change_nothing()
    {
        static float[] Weights() =>
            [
                .. KnownLaw
                    .Train(new(Steps: 150, Examples: 50, BatchSize: 8), seed: 1)
                    .Flow.Layers.SelectMany(layer => layer.Weights),
            ];
        var training = Task.Run(Weights);
        while (!training.IsCompleted)
        {
            GC.Collect(0);
            GC.WaitForPendingFinalizers();
            await Task.Delay(1);
        }

        Assert.Equal(Weights(), await training);
    }

    [Fact]
    public void A_resumed_training_takes_only_the_remaining_steps_and_ends_the_same()
    {
        var (schedule, saved, steps) = (
            new Schedule(Steps: 120, Examples: 60, BatchSize: 8),
            new Dictionary<string, byte[]>(),
            0
        );
        FlowTrainer Trainer(int stopAfter) =>
            new(
                TrainingDevice.Cpu,
                _ => _ = ++steps == stopAfter ? throw new OperationCanceledException() : 0,
                new(saved.GetValueOrDefault, (name, state) => saved[name] = state, TimeSpan.Zero)
            );
        Assert.Throws<OperationCanceledException>(() => KnownLaw.Train(schedule, seed: 1, Trainer(stopAfter: 31)));
        var (resumed, undisturbed) = (
            KnownLaw.Train(schedule, seed: 1, Trainer(stopAfter: 0)),
            KnownLaw.Train(schedule, seed: 1)
        );
        Assert.Equal(120, steps);
        Assert.Equal(
            undisturbed.Flow.Layers.SelectMany(layer => layer.Weights),
            resumed.Flow.Layers.SelectMany(layer => layer.Weights)
        );
        Assert.Equal(undisturbed.TrainingLoss, resumed.TrainingLoss);
    }

    [Fact]
    public void A_seed_repeats_bit_for_bit_and_another_differs()
    {
        static int[] Bits(ulong seed) =>
            [
                .. KnownLaw
                    .Train(new(60, 50, 16), seed)
                    .Flow.Layers.SelectMany(layer => layer.Weights)
                    .Select(BitConverter.SingleToInt32Bits),
            ];
        var first = Bits(1);
        Assert.Equal(first, Bits(1));
        Assert.NotEqual(first, Bits(2));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_loss_that_is_not_finite_stops_the_training(bool inTraining)
    {
        TrainingExample[] good = KnownLaw.Examples(1, _random),
            bad = [good[0] with { Features = [double.NaN, 0] }];
        var error = Assert.Throws<TrainingException>(() =>
            new FlowTrainer(TrainingDevice.Cpu, _ => { }).Train(
                KnownLaw.Start(_random),
                new(10, 1, 2),
                _ => inTraining ? bad : good,
                inTraining ? good : bad,
                _random
            )
        );
        Assert.Contains("not finite at step 1.", error.Message, StringComparison.Ordinal);
    }

    private static Bins EqualBins(Func<double, double> quantile) =>
        new([.. Enumerable.Range(1, 63).Select(bin => quantile(bin / 64.0))]);

    private static double Error(FlowDistribution flow, Func<double, double> quantile) =>
        flow.Masses(EqualBins(quantile)).Average(mass => -Math.Log(64 * mass));
}
