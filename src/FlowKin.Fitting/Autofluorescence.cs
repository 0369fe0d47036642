using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;
using FlowKin.Training;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting;

/// <summary>A cell's own glow: an unconditional flow, trained on the control.</summary>
/// <param name="Lowest">With <paramref name="Highest"/>, the control's range. The flow knows little beyond it.</param>
public sealed record Autofluorescence(
    Flow Flow,
    Readings Readings,
    double Lowest,
    double Highest,
    double Mean,
    int Cells
)
{
    private const int Components = 6;

    /// <summary>How far a draw may lie beyond the control's range, in SDs on the flow's axis.</summary>
    private const double Reach = 1;

    public static Autofluorescence Train(
        IEnumerable<double> control,
        Readings readings,
        FlowTrainer trainer,
        Rng random
    ) => From(control, readings, (scale, bins, counts) =>
        {
            TrainingExample[] all = [TrainingExample.FromBins([], bins, counts, scale)];
            var schedule = new Schedule(Steps: 600, Examples: 1, BatchSize: 1, LearningRate: 0.04);
            return trainer.Train(InitialFlows.Unconditional(scale, Components), schedule, all.Take, all, random).Flow;
        });

    /// <summary>Stands in for a missing control: noise about zero, as wide as negative readings show, and else far below the dimmest cells.</summary>
    internal static double[] WithoutControl(IReadOnlyList<double[]> samples, int count)
    {
        double[] negative = [.. samples.SelectMany(cells => cells).Where(reading => reading < 0)];
        var dimmest = samples.Min(cells => cells.Select(Math.Abs).Quantile(0.25));
        var width = Math.Max(
            negative.Length >= 20 ? -negative.Median() / 0.6 : 0,
            0.02 * Math.Max(dimmest, 1e-3 * samples.Max(cells => cells.Max()))
        );

        // In an order that has nothing to do with the cells' scatter.
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => Normal.InvCDF(0, width, (0.5 + (index * 0.6180339887498949)) % 1)),
        ];
    }

    /// <summary>The same flow by the same criterion as <see cref="Train"/>, without libtorch.</summary>
    internal static Autofluorescence Fit(IEnumerable<double> control, Readings readings) =>
        From(control, readings, (scale, bins, counts) =>
            BinnedMixture.Fit(scale, [.. bins.Edges.ToArray().Select(scale.ToStandard)], counts, Components)
        );

    /// <param name="gain">The sample's ξ over the control's, if they were measured on different days.</param>
    public Func<Rng, double> Sampler(double gain)
    {
        var distribution = Flow.At([]);

        var (floor, ceiling) = Ends();
        return random => gain * Math.Clamp(distribution.Draw(random), floor, ceiling);
    }

    public IntensityScale Axis(double gain) => new(Flow.Scale.Cofactor * gain);

    /// <inheritdoc cref="Sampler" path="/param"/>
    internal Detector Detector(double? xi, double noiseScale, double gain)
    {
        var (distribution, (floor, ceiling)) = (Flow.At([]), Ends());
        double Quantile(double level)
        {
            var (low, high) = (floor, ceiling);
            for (var halving = 0; halving < 50; halving++)
            {
                var middle = (low + high) / 2;
                (low, high) = distribution.Cdf(middle) < level ? (middle, high) : (low, middle);
            }

            return gain * low;
        }

        // A control that lies mostly in the detector's lowest step has next to no width.
        var width = Math.Max((Quantile(0.84) - Quantile(0.16)) / 2, 1e-5 * gain * (ceiling - floor));
        var law = new BackgroundLaw(
            reading => distribution.Cdf(reading / gain),
            gain * floor,
            Quantile(0.5),
            gain * ceiling,
            width
        );
        return new(xi, noiseScale, Sampler(gain)) { Background = law };
    }

    private static Autofluorescence From(
        IEnumerable<double> control,
        Readings readings,
        Func<IntensityScale, Bins, double[], Flow> learn
    )
    {
        double[] sorted = [.. control];
        Array.Sort(sorted);

        // The asinh axis turns from linear to logarithmic at about the width of the control's peak.
        var width = (sorted[(int)(sorted.Length * 84L / 100)] - sorted[(int)(sorted.Length * 16L / 100)]) / 2;
        var scale = new IntensityScale(
            readings == Readings.Positive ? null : Math.Max(width, 1e-3 * (sorted[^1] - sorted[0]))
        ).StandardisedOn(sorted);
        var bins = Bins.OfEqualMass(sorted, count: 128, tailHalvings: 10, fewest: 2);
        return new Autofluorescence(
            learn(scale, bins, bins.Tally(sorted)),
            readings,
            sorted[0],
            sorted[^1],
            sorted.Average(),
            sorted.Length
        );
    }

    /// <summary>Clamping at the range itself would leave a pile at each end, which a dim condition's flow could not learn.</summary>
    private (double Floor, double Ceiling) Ends() =>
        (
            Flow.Scale.ToIntensity(Flow.Scale.ToStandard(Lowest) - Reach),
            Flow.Scale.ToIntensity(Flow.Scale.ToStandard(Highest) + Reach)
        );
}
