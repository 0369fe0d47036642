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

    /// <summary>Multiples of this, taken modulo 1, fill the unit interval evenly and in no rising order.</summary>
    private const double InverseGoldenRatio = 0.6180339887498949;

    public static Autofluorescence Train(
        IEnumerable<double> control,
        Readings readings,
        FlowTrainer trainer,
        Rng random
    )
    {
        Flow Learn(IntensityScale scale, Bins bins, double[] counts)
        {
            TrainingExample[] examples = [TrainingExample.FromBins([], bins, counts, scale)];
            var schedule = new Schedule(Steps: 600, Examples: 1, BatchSize: 1, LearningRate: 0.04);
            var start = InitialFlows.Unconditional(scale, Components);
            return trainer.Train(start, schedule, simulate: examples.Take, heldOut: examples, random).Flow;
        }

        return From(control, readings, Learn);
    }

    /// <summary>
    /// Stands in for a missing control: noise about zero, as wide as negative readings show, and else far below the
    /// dimmest cells.
    /// </summary>
    internal static double[] WithoutControl(IReadOnlyList<double[]> samples, int count)
    {
        double[] negative = [.. samples.SelectMany(cells => cells).Where(reading => reading < 0)];
        var dimmest = samples.Min(cells => cells.Select(Math.Abs).Quantile(0.25));
        var brightest = samples.Max(cells => cells.Max());
        var widthOfNegatives = negative.Length >= 20 ? -negative.Median() / 0.6 : 0;
        var leastWidth = 0.02 * Math.Max(dimmest, 1e-3 * brightest);
        var width = Math.Max(widthOfNegatives, leastWidth);

        // In an order that has nothing to do with the cells' scatter.
        var readings = new double[count];
        for (var index = 0; index < count; index++)
        {
            var level = (0.5 + (index * InverseGoldenRatio)) % 1;
            readings[index] = Normal.InvCDF(mean: 0, stddev: width, level);
        }

        return readings;
    }

    /// <summary>The same flow by the same criterion as <see cref="Train"/>, without libtorch.</summary>
    internal static Autofluorescence Fit(IEnumerable<double> control, Readings readings)
    {
        static Flow Learn(IntensityScale scale, Bins bins, double[] counts)
        {
            double[] edges = [.. bins.Edges.ToArray().Select(scale.ToStandard)];
            return BinnedMixture.Fit(scale, edges, counts, Components);
        }

        return From(control, readings, Learn);
    }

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
        var distribution = Flow.At([]);
        var (floor, ceiling) = Ends();
        double Cdf(double reading) => distribution.Cdf(reading / gain);
        var unmeasured = new BackgroundLaw(Cdf, Lowest: gain * floor, Median: 0, Highest: gain * ceiling, Width: 0);

        // A control that lies mostly in the detector's lowest step has next to no width.
        var width = (unmeasured.Quantile(0.84) - unmeasured.Quantile(0.16)) / 2;
        var leastWidth = 1e-5 * gain * (ceiling - floor);
        var law = unmeasured with { Median = unmeasured.Quantile(0.5), Width = Math.Max(width, leastWidth) };
        return new(xi, noiseScale, Sampler(gain)) { Background = law, BackgroundByScore = new(law) };
    }

    private static Autofluorescence From(
        IEnumerable<double> control,
        Readings readings,
        Func<IntensityScale, Bins, double[], Flow> learn
    )
    {
        double[] sorted = [.. control];
        RadixSort.Sort(sorted);
        if (Floor.Of(sorted) is { } pile)
        {
            HiddenTail.Of(sorted, pile, staysPositive: readings == Readings.Positive).CopyTo(sorted, index: 0);
        }

        // The asinh axis turns from linear to logarithmic at about the width of the control's peak.
        double Percentile(long percent) => sorted[(int)(sorted.Length * percent / 100)];
        var peakWidth = (Percentile(84) - Percentile(16)) / 2;
        var range = sorted[^1] - sorted[0];
        double? cofactor = readings == Readings.Positive ? null : Math.Max(peakWidth, 1e-3 * range);
        var scale = new IntensityScale(cofactor).StandardisedOn(sorted);
        var bins = Bins.OfEqualMass(sorted, count: 128, tailHalvings: 10, fewest: 2);
        var flow = learn(scale, bins, bins.Tally(sorted));
        return new Autofluorescence(
            flow,
            readings,
            Lowest: sorted[0],
            Highest: sorted[^1],
            Mean: sorted.Average(),
            Cells: sorted.Length
        );
    }

    /// <summary>
    /// Clamping at the range itself would leave a pile at each end, which a dim condition's flow could not learn.
    /// </summary>
    private (double Floor, double Ceiling) Ends()
    {
        var scale = Flow.Scale;
        var floor = scale.ToIntensity(scale.ToStandard(Lowest) - Reach);
        var ceiling = scale.ToIntensity(scale.ToStandard(Highest) + Reach);
        return (floor, ceiling);
    }
}
