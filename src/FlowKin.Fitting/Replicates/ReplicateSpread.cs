using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Replicates;

/// <summary>The SD τ of each quantity's logarithm between replicates. All conditions share it.</summary>
internal sealed class ReplicateSpread
{
    /// <summary>Of τ's half-Cauchy prior.</summary>
    private const double PriorScale = 0.15;

    private const double Least = 1e-4;
    private const double Most = 3;
    private const int GridSteps = 400;

    private readonly OrderedDictionary<string, double[]> _draws = [];

    /// <summary>Only where a quantity is identified do a condition's replicates say anything of its spread.</summary>
    /// <returns>Null if no condition has replicates that are kept apart.</returns>
    public static ReplicateSpread? Of(
        IEnumerable<(ReplicateShifts? Replicates, IReadOnlyList<QuantityResult> Results)> conditions,
        int drawCount,
        Rng random
    )
    {
        var replicated = conditions.Where(condition => condition.Replicates is not null).ToList();
        if (replicated.Count == 0)
        {
            return null;
        }

        var byQuantity = new OrderedDictionary<string, List<Deviation[]>> { [DerivedQuantity.MeanProduction] = [] };
        foreach (var (replicates, results) in replicated)
        {
            foreach (var result in results.Where(result => result.Estimate.Identified))
            {
                var deviations = replicates!.Quantities.GetValueOrDefault(result.Name, []);
                if (deviations.Length > 1)
                {
                    byQuantity.TryAdd(result.Name, []);
                    byQuantity[result.Name].Add(deviations);
                }
            }
        }

        var spread = new ReplicateSpread();
        foreach (var (name, deviations) in byQuantity)
        {
            spread._draws[name] = Draw(deviations, drawCount, random);
        }

        return spread;
    }

    /// <summary>From τ's posterior, with each condition's own mean integrated out.</summary>
    public static double[] Draw(IReadOnlyList<Deviation[]> conditions, int count, Rng random)
    {
        double DensityLn(double logSpread)
        {
            var spread = Math.Exp(logSpread);
            var ofPrior = Math.Log(spread / (1 + Math.Pow(spread / PriorScale, 2)));
            return ofPrior + conditions.Sum(replicates => LogLikelihood(replicates, spread));
        }

        var posterior = GriddedDensity.Of(DensityLn, Math.Log(Least), Math.Log(Most), GridSteps);
        return [.. Enumerable.Range(0, count).Select(_ => Math.Exp(posterior.Quantile(random.Uniform())))];
    }

    public OrderedDictionary<string, Interval> Intervals() =>
        new(_draws.Select(quantity => KeyValuePair.Create(quantity.Key, Interval.Of(quantity.Value))));

    /// <inheritdoc cref="Widen(QuantityResult, double, Rng)"/>
    public IReadOnlyList<QuantityResult> Widen(IReadOnlyList<QuantityResult> results, double weight, Rng random) =>
        [.. results.Select(result => Widen(result, weight, random))];

    /// <summary>
    /// A quantity that no condition identifies takes the spread of mean production. Those that describe a change stay
    /// as they are: a course allows for the scatter between its own samples.
    /// </summary>
    /// <param name="weight">1 over the number of replicates behind the result.</param>
    public QuantityResult Widen(QuantityResult result, double weight, Rng random)
    {
        if (!result.IsFitted || CourseModel.IsOfStep(result.Name))
        {
            return result;
        }

        var spreads = _draws.GetValueOrDefault(result.Name) ?? _draws[DerivedQuantity.MeanProduction];
        return result.Times(
            Array.ConvertAll(spreads, spread => Math.Exp(random.Normal(0, spread * Math.Sqrt(weight))))
        );
    }

    private static double LogLikelihood(Deviation[] replicates, double spread)
    {
        var totalWeight = 0.0;
        var weightedSum = 0.0;
        var weightedSquares = 0.0;
        var logWeights = 0.0;
        foreach (var replicate in replicates)
        {
            var weight = 1 / (replicate.Variance + (spread * spread));
            totalWeight += weight;
            weightedSum += weight * replicate.Value;
            weightedSquares += weight * replicate.Value * replicate.Value;
            logWeights += Math.Log(weight);
        }

        var misfit = weightedSquares - (weightedSum * weightedSum / totalWeight);
        return (logWeights - misfit - Math.Log(totalWeight)) / 2;
    }
}
