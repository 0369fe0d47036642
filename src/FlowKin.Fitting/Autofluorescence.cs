using FlowKin.Flows;
using FlowKin.Numerics;
using FlowKin.Training;

namespace FlowKin.Fitting;

/// <summary>A cell's own glow: an unconditional flow, trained on the control.</summary>
/// <param name="Lowest">With <paramref name="Highest"/>, the control's range. The flow knows little beyond it.</param>
public sealed record Autofluorescence(Flow Flow, Readings Readings, double Lowest, double Highest, double Mean, int Cells)
{
    private const int Components = 6;

    /// <summary>How far a draw may lie beyond the control's range, in SDs on the flow's axis.</summary>
    private const double Reach = 1;

    public static Autofluorescence Train(IEnumerable<double> control, Readings readings, FlowTrainer trainer, Rng random)
    {
        double[] sorted = [.. control.Order()];

        // The asinh axis turns from linear to logarithmic at about the width of the control's peak.
        var width = (sorted[sorted.Length * 84 / 100] - sorted[sorted.Length * 16 / 100]) / 2;
        var scale = new IntensityScale(readings == Readings.Positive ? null : Math.Max(width, 1e-3 * (sorted[^1] - sorted[0]))).StandardisedOn(sorted);
        var bins = Bins.OfEqualMass(sorted, count: 128, tailHalvings: 10, fewest: 2);
        TrainingExample[] all = [TrainingExample.FromBins([], bins, bins.Tally(sorted), scale)];
        var schedule = new Schedule(Steps: 600, Examples: 1, BatchSize: 1, LearningRate: 0.04);
        var trained = trainer.Train(InitialFlows.Unconditional(scale, Components), schedule, all.Take, all, random);
        return new Autofluorescence(trained.Flow, readings, sorted[0], sorted[^1], sorted.Average(), sorted.Length);
    }

    /// <param name="gain">The sample's ξ over the control's, if they were measured on different days.</param>
    public Func<Rng, double> Sampler(double gain)
    {
        var distribution = Flow.At([]);

        // Clamping at the range itself would leave a pile at each end, which a dim condition's flow could not learn.
        var scale = Flow.Scale;
        var (floor, ceiling) = (scale.ToIntensity(scale.ToStandard(Lowest) - Reach), scale.ToIntensity(scale.ToStandard(Highest) + Reach));
        return random => gain * Math.Clamp(distribution.Draw(random), floor, ceiling);
    }

    public IntensityScale Axis(double gain) => new(Flow.Scale.Cofactor * gain);
}
