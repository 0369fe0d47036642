using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Replicates;

/// <summary>
/// What each of a condition's replicates would say by itself, without fitting it. Changing the data by a little changes the log-likelihood by some Δ(θ),
/// and any posterior mean by its covariance with Δ (the infinitesimal jackknife; Giordano and Broderick 2023).
/// </summary>
/// <param name="Cells">In each replicate.</param>
internal sealed record ReplicateShifts(int[] Cells, IReadOnlyDictionary<string, Deviation[]> Quantities)
{
    private const int Draws = 2000;
    private const double Step = 0.05;

    /// <summary>The variance of the pooled estimate, for each unit of that between replicates: 1/R where they are equally large.</summary>
    public double Weight() => Cells.Sum(count => Math.Pow((double)count / Cells.Sum(), 2));

    /// <param name="aligned">Each replicate's readings, as they were fitted.</param>
    public static ReplicateShifts Of(
        Condition condition,
        LikelihoodSource source,
        double[][] posterior,
        IReadOnlyList<double[]> aligned,
        ReplicateAlignment alignment
    )
    {
        var (model, likelihood, draws, cells) = (
            (GeneModel)condition.Simulator.Model,
            source.Over(condition),
            posterior.Spaced(Draws),
            condition.SortedCells
        );
        double[][] logMasses = [.. draws.Select(draw => Array.ConvertAll(likelihood.Masses(draw), Math.Log))],
            values = [.. draws.Select(model.Values)];
        double[] Gain(double[] readings) =>
            condition
                .Bins.Tally(readings)
                .Zip(condition.Counts, (count, pooled) => (count * cells.Length / readings.Length) - pooled)
                .ToArray()
                is var change
                ? Array.ConvertAll(logMasses, own =>
                    change.Zip(own, (count, logMass) => count * logMass).Sum() / source.Widening.Factor
                )
                : [];
        double[] Brighter(double by) =>
            Gain(Array.ConvertAll(cells, reading => alignment.Scaled(reading, Math.Exp(by))));

        // Brightness is taken apart from shape, since a tenth more of it is no small change.
        double[] perBrightness = [.. Brighter(Step).Zip(Brighter(-Step), (up, down) => (up - down) / (2 * Step))];
        double[][] gains =
        [
            .. aligned.Zip(alignment.Factors, (own, factor) =>
                Gain(own).Zip(perBrightness, (shape, slope) => shape + (slope * Math.Log(factor))).ToArray()
            ),
        ];
        var quantities = new Dictionary<string, Deviation[]>();
        foreach (var (place, quantity) in model.Derived.Index().Where(own => !own.Item.IsShared && !own.Item.IsGiven))
        {
            var logs = Array.ConvertAll(values, draw => Math.Log(draw[place]));
            var perCell = logs.Variance() * cells.Length / source.Widening.Factor;
            quantities[quantity.Name] =
                quantity.Name == DerivedQuantity.MeanProduction ? alignment.MeanSignals
                : double.IsFinite(perCell)
                    ? [.. gains.Zip(aligned, (gain, own) => new Deviation(logs.Covariance(gain), perCell / own.Length))]
                : [];
        }

        return new([.. aligned.Select(own => own.Length)], quantities);
    }
}
