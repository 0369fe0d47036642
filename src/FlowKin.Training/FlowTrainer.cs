using FlowKin.Flows;
using FlowKin.Numerics;
using static TorchSharp.torch;

namespace FlowKin.Training;

/// <summary>Maximum likelihood on histograms of cells, while fresh ones keep arriving.</summary>
/// <param name="progress">Told the share done. It may throw to stop the training.</param>
public sealed class FlowTrainer(TrainingDevice device, Action<double> progress)
{
    private const int Records = 40;

    /// <param name="simulate">Makes this many new examples.</param>
    public TrainedFlow Train(Flow start, Schedule schedule, Func<int, IEnumerable<TrainingExample>> simulate, IReadOnlyList<TrainingExample> heldOut, Rng random)
    {
        var target = Libtorch.Open(device);
        using var whole = NewDisposeScope();
        var flow = new TorchFlow(start, target);
        var optimisers = flow.Weights.Select(weights => new Soap(weights)).ToArray();
        List<TrainingExample> pool = [];
        List<(int Step, double Training, double HeldOut)> history = [];
        List<double> recent = [];
        for (var step = 0; step < schedule.Steps; step++)
        {
            using var scope = NewDisposeScope();
            if (step % 50 == 0)
            {
                pool.AddRange(simulate(schedule.ExamplesBy(step) - pool.Count));
            }

            var loss = flow.Loss([.. Enumerable.Range(0, schedule.BatchSize).Select(_ => pool[random.Below(pool.Count)])]);
            recent.Add(Finite(loss.item<float>(), step));
            var gradients = autograd.grad([loss], [.. flow.Weights]);
            using var untracked = no_grad();
            for (var layer = 0; layer < optimisers.Length; layer++)
            {
                Finite(gradients[layer].sum().item<float>(), step);
                optimisers[layer].Step(gradients[layer], schedule.RateAt(step));
            }

            if ((step + 1) * Records / schedule.Steps > step * Records / schedule.Steps)
            {
                history.Add((step + 1, recent.Average(), Finite(flow.Loss(heldOut).item<float>(), step)));
                recent.Clear();
            }

            progress((step + 1.0) / schedule.Steps);
        }

        return new(flow.ToPlain(), [.. history.Select(row => row.Step)], [.. history.Select(row => row.Training)], [.. history.Select(row => row.HeldOut)]);
    }

    private static double Finite(float value, int step) =>
        float.IsFinite(value) ? value : throw new TrainingException(FormattableString.Invariant($"The training loss or its gradient is not finite at step {step + 1}."));
}
