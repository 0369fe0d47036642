using System.Diagnostics;
using FlowKin.Flows;
using FlowKin.Numerics;
using static TorchSharp.torch;

namespace FlowKin.Training;

/// <summary>Maximum likelihood on histograms of cells, while fresh ones keep arriving.</summary>
/// <param name="progress">Told the share done. It may throw to stop the training.</param>
public sealed class FlowTrainer(TrainingDevice device, Action<double> progress, Checkpoints? checkpoints = null)
{
    /// <summary>How many times a training records its losses.</summary>
    private const int Records = 40;

    private const int StepsPerSimulation = 50;

    /// <param name="simulate">
    /// Makes this many new examples. For checkpoints, all of its randomness must come from <paramref name="random"/>.
    /// </param>
    public TrainedFlow Train(
        Flow start,
        Schedule schedule,
        Func<int, IEnumerable<TrainingExample>> simulate,
        IReadOnlyList<TrainingExample> heldOut,
        Rng random
    )
    {
        var target = Libtorch.Open(device);
        using var whole = NewDisposeScope();
        var flow = new TorchFlow(start, target);
        var optimisers = flow.Weights.Select(weights => new Soap(weights)).ToArray();
        var state = new TrainingState(
            [.. flow.Weights, .. optimisers.SelectMany(optimiser => optimiser.State)],
            random
        );

        // The generator's state tells apart the several trainings of one task.
        var name = FormattableString.Invariant($"training-{random.Save()[0]:x16}");
        if (checkpoints?.Load(name) is { } saved)
        {
            state.Restore(saved);
        }

        var sinceSaved = Stopwatch.StartNew();
        while (state.Step < schedule.Steps)
        {
            using var scope = NewDisposeScope();
            if (state.Step % StepsPerSimulation == 0)
            {
                var missing = schedule.ExamplesBy(state.Step) - state.Pool.Count;
                state.Pool.AddRange(simulate(missing));
            }

            Advance(state, flow, optimisers, schedule, heldOut, random);
            if (checkpoints is not null && (state.Step == schedule.Steps || sinceSaved.Elapsed >= checkpoints.Interval))
            {
                checkpoints.Save(name, state.Save());
                sinceSaved.Restart();
            }

            progress((double)state.Step / schedule.Steps);
        }

        return new TrainedFlow(
            flow.ToPlain(),
            Steps: [.. state.History.Select(row => row.Step)],
            TrainingLoss: [.. state.History.Select(row => row.Training)],
            HeldOutLoss: [.. state.History.Select(row => row.HeldOut)]
        );
    }

    private static void Advance(
        TrainingState state,
        TorchFlow flow,
        Soap[] optimisers,
        Schedule schedule,
        IReadOnlyList<TrainingExample> heldOut,
        Rng random
    )
    {
        var step = state.Step;
        state.Step++;
        var batch = new TrainingExample[schedule.BatchSize];
        for (var i = 0; i < batch.Length; i++)
        {
            batch[i] = state.Pool[random.Below(state.Pool.Count)];
        }

        var (loss, gradients) = flow.Gradients(batch);
        state.Recent.Add(Finite((float)loss, step));
        using var untracked = no_grad();
        for (var layer = 0; layer < optimisers.Length; layer++)
        {
            Finite(gradients[layer].sum().item<float>(), step);
            optimisers[layer].Step(gradients[layer], schedule.RateAt(step), step);
        }

        var isRecordDue = (step + 1) * Records / schedule.Steps > step * Records / schedule.Steps;
        if (isRecordDue)
        {
            var heldOutLoss = Finite(flow.Loss(heldOut).item<float>(), step);
            state.History.Add((Step: step + 1, Training: state.Recent.Average(), HeldOut: heldOutLoss));
            state.Recent.Clear();
        }

        // A finished training needs no examples in its last checkpoint.
        if (state.Step == schedule.Steps)
        {
            state.Pool.Clear();
        }
    }

    private static double Finite(float value, int step)
    {
        if (!float.IsFinite(value))
        {
            throw new TrainingException(
                FormattableString.Invariant($"The training loss or its gradient is not finite at step {step + 1}.")
            );
        }

        return value;
    }
}

/// <param name="Examples">
/// How many are simulated in all. They arrive through the first three quarters of the steps.
/// </param>
public sealed record Schedule(int Steps, int Examples, int BatchSize = 128, double LearningRate = 6e-3)
{
    internal int ExamplesBy(int step) => (int)Math.Min(Examples, Examples * (0.1 + (1.2 * step / Steps)) + 1);

    /// <summary>
    /// A short rise, then a straight fall to nothing, which averages out the noise of the simulations.
    /// </summary>
    internal double RateAt(int step)
    {
        var rise = Math.Min((step + 1) / (0.03 * Steps), 1);
        var fall = 1 - ((double)step / Steps);
        return LearningRate * rise * fall;
    }
}

/// <summary>
/// The losses are the divergence from the examples' histograms to the flow, in nats a cell. They include those
/// histograms' own sampling noise, and so level out above zero.
/// </summary>
public sealed record TrainedFlow(Flow Flow, int[] Steps, double[] TrainingLoss, double[] HeldOutLoss);

/// <summary>
/// Somewhere to keep a training's state, so that it can go on after an interruption with the very same result.
/// </summary>
/// <param name="Load">Null if nothing was saved under that name.</param>
public sealed record Checkpoints(Func<string, byte[]?> Load, Action<string, byte[]> Save, TimeSpan Interval);

public sealed class TrainingException(string message, Exception? cause = null) : Exception(message, cause);
