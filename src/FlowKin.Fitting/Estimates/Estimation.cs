using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Estimates;

/// <summary>A model with its prior.</summary>
internal sealed record Hypothesis(GeneModel Model, Prior Prior);

/// <param name="Chains">By chain, then draw, then parameter.</param>
/// <param name="Vague">The same under the vaguer prior, or none.</param>
/// <param name="Default">The default model, whose quantities every summary has.</param>
internal sealed record ConditionChains(string Name, Hypothesis Fitted, double[][][] Chains, double[][][] Vague, FitVerdict Verdict, Hypothesis Default);

/// <param name="Draws">Of all chains in turn, with ξ's error.</param>
/// <param name="Vague">Some of those under the vaguer prior.</param>
/// <param name="Prior">Null where it is flat.</param>
internal sealed record QuantityResult(string Key, Estimate Estimate, double[] Draws, double[] Vague, double[]? Prior);

/// <summary>Turns chains into the reported quantities, with their intervals, convergence and identifiability.</summary>
/// <param name="XiError">The standard error of ln ξ.</param>
internal sealed record Estimation(Units Units, double XiError)
{
    private const int VagueStride = 10;

    /// <summary>The shared quantities come first.</summary>
    /// <param name="load">Gives one condition. They are asked for one by one, so that a plate's chains need not be in memory together.</param>
    public IReadOnlyList<QuantityResult> Run(int conditions, Func<int, ConditionChains> load, int draws, Rng random, Workshop workshop)
    {
        // The data fix ξ times each amount, and say next to nothing of ξ alone. So ξ's error multiplies every amount.
        double[] factors = [.. Enumerable.Range(0, draws).Select(_ => Math.Exp(random.Normal(0, XiError)))];
        var seed = random.Bits();
        var own = workshop.Map(conditions, index =>
        {
            var condition = new Reading(this, load(index), factors, Rng.ForPiece(seed, index));
            workshop.Progress((double)index / conditions);
            return (Results: condition.Results(shared: false, null), Density: condition.Reference.LogDensityOfShared(), condition.Given.Verdict);
        });

        var first = new Reading(this, load(0), factors, Rng.ForPiece(seed, 0));
        var scale = first.Given.Fitted.Prior.Parameters[0];
        var shared = first.Results(shared: true, scale.IsFlat ? PriorReference.OfShared([.. own.Select(condition => condition.Density)], scale) : null);
        return
        [
            .. shared.Select(result => own.All(condition => condition.Verdict.LikeControl) ? result with { Estimate = result.Estimate.Undetermined() } : result),
            .. own.SelectMany(condition => condition.Results),
        ];
    }

    private sealed class Reading
    {
        private readonly Estimation _settings;
        private readonly double[] _factors;
        private readonly double[][][] _values, _vague;
        private readonly Rng _random;

        public Reading(Estimation settings, ConditionChains given, double[] factors, Rng random)
        {
            (_settings, Given, _factors, _random) = (settings, given, factors, random);
            double[][][] Values(double[][][] chains) => Array.ConvertAll(chains, chain => Array.ConvertAll(chain, Model.Values));
            (_values, _vague) = (Values(given.Chains), Values(given.Vague));
            var mean = Interval.Of(Column(_values, Model.PlaceOf(DerivedQuantity.MeanProduction)).SelectMany(chain => chain)).Median;
            Reference = new PriorReference(Model, given.Fitted.Prior, mean, random);
        }

        public ConditionChains Given { get; }

        public PriorReference Reference { get; }

        private GeneModel Model => Given.Fitted.Model;

        /// <param name="prior">In place of the condition's own.</param>
        public QuantityResult[] Results(bool shared, Interval? prior)
        {
            var lacking = new Lazy<double[][]>(() => [.. _factors.Select(_ => Given.Default.Model.Values(Given.Default.Prior.Draw(_random)))]);
            return
            [
                .. Given.Default.Model.Derived.UnionBy(Model.Derived, quantity => quantity.Name).Where(quantity => quantity.IsShared == shared).Select(quantity =>
                    Model.PlaceOf(quantity.Name) is >= 0 and var place ? Fitted(place, prior) : Lacking(quantity, lacking.Value)),
            ];
        }

        private static double[][] Column(double[][][] chains, int place) => Array.ConvertAll(chains, chain => Array.ConvertAll(chain, draw => draw[place]));

        private QuantityResult Fitted(int place, Interval? prior)
        {
            var quantity = Model.Derived[place];
            double[] Reported(double[] pooled) => quantity.CountsProteins && _settings.XiError > 0 ? [.. pooled.Select((value, row) => value * _factors[row % _factors.Length])] : pooled;
            var (chains, vague) = (Column(_values, place), Column(_vague, place));
            var estimate = Estimate.Of(chains, vague, prior ?? Reference.IntervalOf(place), Reported, _settings.Units.Of(quantity.Dimension));

            // Cells that are no brighter than the control can seem to fix a value, by fitting the noise between the two samples.
            if (Given.Verdict.LikeControl && !quantity.IsShared)
            {
                estimate = estimate.Undetermined() with { UpperBound = quantity.Name == DerivedQuantity.MeanProduction ? estimate.UpperBound ?? estimate.Q95 : null };
            }

            double[] someVague = [.. Reported([.. (vague.Length > 0 ? vague : chains).SelectMany(chain => chain)]).Where((_, row) => row % VagueStride == 0)];
            return new(KeyOf(quantity), estimate, Reported([.. chains.SelectMany(chain => chain)]), someVague, Reference.IsFlat(place) ? null : Reference.Of(place));
        }

        /// <summary>It repeats its prior, by independent draws.</summary>
        private QuantityResult Lacking(DerivedQuantity quantity, double[][] values)
        {
            var place = Given.Default.Model.PlaceOf(quantity.Name);
            var draws = Array.ConvertAll(values, draw => draw[place]);
            var interval = Interval.Of(draws);
            var estimate = new Estimate(
                interval.Median, interval.Q05, interval.Q95, Rhat: 1, Ess: draws.Length, Identified: false, _settings.Units.Of(quantity.Dimension), Contraction: 1, PriorShift: 0, null, null)
            {
                TailEss = draws.Length,
            };
            return new(KeyOf(quantity), estimate, draws, Vague: [], Prior: null);
        }

        private string KeyOf(DerivedQuantity quantity) => QuantityLabel.KeyOf(Given.Name, quantity.Name, quantity.IsShared);
    }
}
