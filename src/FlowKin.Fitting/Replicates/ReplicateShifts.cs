using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Replicates;

/// <summary>A tube's replicates, where they are kept apart.</summary>
/// <param name="Readings">Each one's, as they were fitted, in rising order.</param>
internal sealed record AlignedReadings(IReadOnlyList<double[]> Readings, ReplicateAlignment Alignment);

/// <summary>
/// What each of a condition's replicates would say by itself, without fitting it. Changing the data by a little changes
/// the log-likelihood by some Δ(θ), and any posterior mean by its covariance with Δ (the infinitesimal jackknife;
/// Giordano and Broderick 2023).
/// </summary>
/// <param name="Cells">In each replicate.</param>
internal sealed record ReplicateShifts(int[] Cells, IReadOnlyDictionary<string, Deviation[]> Quantities)
{
    private const int DrawCount = 2000;
    private const double BrightnessStep = 0.05;

    /// <summary>
    /// The variance of the pooled estimate, for each unit of that between R replicates: 1/R if they are alike.
    /// </summary>
    public double Weight() => Cells.Sum(count => Math.Pow((double)count / Cells.Sum(), 2));

    /// <param name="likelihood">That of the posterior, which was divided by <paramref name="widening"/>.</param>
    public static ReplicateShifts Of(
        Condition pooled,
        ConditionLikelihood likelihood,
        double widening,
        double[][] posterior,
        AlignedReadings replicates
    )
    {
        var model = (GeneModel)pooled.Simulator.Model;
        var draws = posterior.Spaced(DrawCount);
        var logMasses = Array.ConvertAll(draws, draw => Array.ConvertAll(likelihood.Masses(draw), Math.Log));
        var gains = Array.ConvertAll(CountChanges(pooled, replicates), change =>
            Array.ConvertAll(logMasses, atDraw => Dot(change, atDraw) / widening)
        );

        var values = Array.ConvertAll(draws, model.Values);
        int[] cellCounts = [.. replicates.Readings.Select(readings => readings.Length)];
        var quantities = new Dictionary<string, Deviation[]>();
        foreach (
            var (place, quantity) in model.Derived.Index().Where(entry => !entry.Item.IsShared && !entry.Item.IsGiven)
        )
        {
            var logarithms = Array.ConvertAll(values, draw => Math.Log(draw[place]));
            var varianceOfOneCell = logarithms.Variance() * pooled.SortedCells.Length / widening;
            var deviations = gains.Zip(cellCounts, (gain, cells) =>
                new Deviation(logarithms.Covariance(gain), varianceOfOneCell / cells)
            );
            quantities[quantity.Name] = double.IsFinite(varianceOfOneCell) ? [.. deviations] : [];
        }

        // The mean needs no such approximation.
        quantities[DerivedQuantity.MeanProduction] = replicates.Alignment.MeanSignals;
        return new ReplicateShifts(cellCounts, quantities);
    }

    /// <summary>
    /// For each replicate, how the pooled counts would change if all cells were like its own. Brightness is taken apart
    /// from shape, since a tenth more of it is no small change.
    /// </summary>
    private static double[][] CountChanges(Condition pooled, AlignedReadings replicates)
    {
        var cells = pooled.SortedCells;
        var floor = Floor.Of(cells);
        double[] CountsIfBrighter(double logFactor)
        {
            var factor = Math.Exp(logFactor);

            // Nearly all of a pile on the floor lies too far below it to be lifted out.
            double Moved(double reading) =>
                floor?.Holds(reading) == true ? reading : replicates.Alignment.Scaled(reading, factor);
            return pooled.Bins.Tally(Array.ConvertAll(cells, Moved));
        }

        var brighter = CountsIfBrighter(BrightnessStep);
        var dimmer = CountsIfBrighter(-BrightnessStep);
        var changes = new double[replicates.Readings.Count][];
        foreach (var (replicate, readings) in replicates.Readings.Index())
        {
            var logBrightness = Math.Log(replicates.Alignment.Factors[replicate]);
            var counts = pooled.Bins.Tally(readings);
            changes[replicate] = new double[counts.Length];
            for (var bin = 0; bin < counts.Length; bin++)
            {
                var ofShape = (counts[bin] * cells.Length / readings.Length) - pooled.Counts[bin];
                var ofBrightness = logBrightness * (brighter[bin] - dimmer[bin]) / (2 * BrightnessStep);
                changes[replicate][bin] = ofShape + ofBrightness;
            }
        }

        return changes;
    }

    private static double Dot(double[] counts, double[] logMasses)
    {
        var sum = 0.0;
        for (var bin = 0; bin < counts.Length; bin++)
        {
            sum += counts[bin] * logMasses[bin];
        }

        return sum;
    }
}
