using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Replicates;
using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Estimates;

/// <summary>A model with its prior.</summary>
internal sealed record Hypothesis(GeneModel Model, Prior Prior)
{
    public static LogPrior PriorOf(ModelParameter parameter, DefaultPrior given) =>
        new(
            given.LogMean ?? 0,
            given.LogSd ?? double.PositiveInfinity,
            Math.Log(Math.Max(given.Min ?? 0, parameter.Lowest)),
            Math.Log(Math.Min(given.Max ?? double.MaxValue, parameter.Highest))
        );

    /// <summary>For a model with only some of these parameters.</summary>
    public Prior PriorFor(GeneModel narrower) =>
        new([
            .. Model
                .ParameterNames.Zip(Prior.Parameters)
                .IntersectBy(narrower.ParameterNames, own => own.First)
                .Select(own => own.Second),
        ]);
}

/// <param name="Chains">By chain, then draw, then parameter.</param>
/// <param name="Vague">The same under the vaguer prior, or none.</param>
/// <param name="Default">The default model, whose quantities every summary has.</param>
internal sealed record ConditionChains(
    string Name,
    Hypothesis Fitted,
    double[][][] Chains,
    double[][][] Vague,
    FitVerdict Verdict,
    Comparison Comparison,
    Hypothesis Default,
    ReplicateShifts? Replicates = null
);

/// <param name="Draws">Of all chains in turn, with ξ's error.</param>
/// <param name="Vague">Some of those under the vaguer prior.</param>
/// <param name="Prior">Null where it is flat.</param>
internal sealed record QuantityResult(string Key, Estimate Estimate, double[] Draws, double[] Vague, double[]? Prior)
{
    /// <summary>False where its chains decide nothing that is reported as a finding, so that their convergence does not matter.</summary>
    public bool IsClaimed { get; init; } = true;

    /// <summary>Null unless it was fitted to a steady condition.</summary>
    public DerivedQuantity? Quantity { get; init; }

    /// <summary>The draws without ξ's error, which cancels in a ratio. Null where they are the same.</summary>
    public double[]? Relative { get; init; }

    /// <summary>One that was given, or that repeats its prior by independent draws.</summary>
    public static QuantityResult Unfitted(string key, double[] draws, string unit)
    {
        var interval = Interval.Of(draws);
        var estimate = new Estimate(
            interval.Median,
            interval.Q05,
            interval.Q95,
            Rhat: 1,
            Ess: draws.Length,
            Identified: false,
            unit,
            Contraction: 1,
            PriorShift: 0,
            null,
            null
        )
        {
            TailEss = draws.Length,
        };
        return new(key, estimate, draws, Vague: [], Prior: null) { IsClaimed = false };
    }
}

/// <summary>Turns chains into the reported quantities, with their intervals, convergence and identifiability.</summary>
/// <param name="XiError">The standard error of ln ξ.</param>
internal sealed record Estimation(Units Units, double XiError)
{
    private const int VagueStride = 10;

    /// <summary>The data fix ξ times each amount, and say next to nothing of ξ alone. So its error multiplies every amount, alike in all conditions and courses.</summary>
    public static double[] XiFactors(double error, int draws)
    {
        var random = new Rng(1);
        return [.. Enumerable.Range(0, draws).Select(_ => Math.Exp(random.Normal(0, error)))];
    }

    /// <summary>The shared quantities come first.</summary>
    /// <param name="load">Gives one condition. They are asked for one by one, so that a plate's chains need not be in memory together.</param>
    /// <param name="sharing">The places of the conditions whose shared parameter is reported.</param>
    /// <returns>With the spread between replicates, by quantity.</returns>
    public (IReadOnlyList<QuantityResult> Results, OrderedDictionary<string, Interval> Spread) Run(
        int conditions,
        Func<int, ConditionChains> load,
        int[] sharing,
        int draws,
        Rng random,
        Workshop workshop
    )
    {
        var (factors, seed) = (XiFactors(XiError, draws), random.Bits());
        var own = workshop.Map(conditions, index =>
        {
            var condition = new Reading(this, load(index), factors, Rng.ForPiece(seed, index));
            workshop.Progress((double)index / conditions);
            return (
                Results: condition.Results(shared: false, null),
                Density: condition.Reference.LogDensityOfShared(),
                condition.Given.Verdict,
                condition.Given.Comparison,
                condition.Given.Replicates
            );
        });

        var first = new Reading(this, load(sharing[0]), factors, Rng.ForPiece(seed, sharing[0]));
        var scale = first.Given.Fitted.Prior.Parameters[0];
        var shared = first.Results(
            shared: true,
            scale.IsFlat ? PriorReference.OfShared([.. sharing.Select(place => own[place].Density)], scale) : null
        );
        shared =
        [
            .. shared.Select(result =>
                Claims.OfShared(
                    result,
                    [.. sharing.Select(place => (own[place].Comparison, own[place].Verdict))],
                    sharing.Length == conditions
                )
            ),
        ];
        if (own.All(condition => condition.Replicates is null))
        {
            return ([.. shared, .. own.SelectMany(condition => condition.Results)], []);
        }

        var spread = new ReplicateSpread(
            [
                .. own.Where(condition => condition.Replicates is not null)
                    .Select(condition => (condition.Replicates!, condition.Results)),
            ],
            draws,
            random
        );
        double WeightOf(int place) => own[place].Replicates?.Weight() ?? 1;
        var widened = workshop.Map(conditions, index =>
            Rng.ForPiece(~seed, index) is var stream
                ? Array.ConvertAll(own[index].Results, result => spread.Widen(result, WeightOf(index), stream))
                : []
        );
        var ofShared = sharing.Sum(WeightOf) / sharing.Length / sharing.Length;
        return (
            [
                .. shared.Select(result => spread.Widen(result, ofShared, random)),
                .. widened.SelectMany(results => results),
            ],
            new(spread.Intervals())
        );
    }

    private sealed class Reading
    {
        private readonly Estimation _settings;
        private readonly double[] _factors;
        private readonly double[][][] _values,
            _vague;
        private readonly Rng _random;

        public Reading(Estimation settings, ConditionChains given, double[] factors, Rng random)
        {
            (_settings, Given, _factors, _random) = (settings, given, factors, random);
            double[][][] Values(double[][][] chains) =>
                Array.ConvertAll(chains, chain => Array.ConvertAll(chain, Model.Values));
            (_values, _vague) = (Values(given.Chains), Values(given.Vague));
            var mean = Interval
                .Of(Column(_values, Model.PlaceOf(DerivedQuantity.MeanProduction)).SelectMany(chain => chain))
                .Median;
            Reference = new PriorReference(Model, given.Fitted.Prior, mean, random);
        }

        public ConditionChains Given { get; }

        public PriorReference Reference { get; }

        private GeneModel Model => Given.Fitted.Model;

        /// <param name="prior">In place of the condition's own.</param>
        public QuantityResult[] Results(bool shared, Interval? prior)
        {
            var lacking = new Lazy<double[][]>(() =>
                [.. _factors.Select(_ => Given.Default.Model.Values(Given.Default.Prior.Draw(_random)))]
            );
            return
            [
                .. Given
                    .Default.Model.Derived.UnionBy(Model.Derived, quantity => quantity.Name)
                    .Where(quantity => quantity.IsShared == shared)
                    .Select(quantity =>
                        Model.PlaceOf(quantity.Name) is >= 0 and var place
                            ? Fitted(place, prior)
                            : Lacking(quantity, lacking.Value)
                    ),
            ];
        }

        private static double[][] Column(double[][][] chains, int place) =>
            Array.ConvertAll(chains, chain => Array.ConvertAll(chain, draw => draw[place]));

        private QuantityResult Fitted(int place, Interval? prior)
        {
            var quantity = Model.Derived[place];
            double[] Reported(double[] pooled) =>
                quantity.CountsProteins && _settings.XiError > 0
                    ? [.. pooled.Select((value, row) => value * _factors[row % _factors.Length])]
                    : pooled;
            var (chains, vague, unit) = (
                Column(_values, place),
                Column(_vague, place),
                _settings.Units.Of(quantity.Dimension)
            );
            var draws = Reported([.. chains.SelectMany(chain => chain)]);
            if (quantity.IsGiven)
            {
                return Unfitted(quantity, draws);
            }

            double[] someVague =
            [
                .. Reported([.. (vague.Length > 0 ? vague : chains).SelectMany(chain => chain)])
                    .Where((_, row) => row % VagueStride == 0),
            ];
            var claims = new Claims(Given.Comparison, Model.Switches, _settings.XiError);
            var estimate = Estimate.Of(
                chains,
                vague,
                prior ?? Reference.IntervalOf(place),
                Reported,
                unit,
                needsTest: !claims.Spans(quantity)
            );
            var result = new QuantityResult(
                KeyOf(quantity),
                estimate,
                draws,
                someVague,
                Reference.IsFlat(place) ? null : Reference.Of(place)
            )
            {
                Quantity = quantity,
            };
            if (quantity.IsShared)
            {
                return result;
            }

            result = claims.Of(quantity, result);
            if (quantity.CountsProteins && _settings.XiError > 0 && result.Estimate.Identified)
            {
                double[] raw = [.. chains.SelectMany(chain => chain)];
                var interval = Interval.Of(raw);
                result = result with
                {
                    Relative = (claims with { XiError = 0 })
                        .Of(
                            quantity,
                            result with
                            {
                                Draws = raw,
                                Estimate = estimate with
                                {
                                    Q05 = interval.Q05,
                                    Median = interval.Median,
                                    Q95 = interval.Q95,
                                },
                            }
                        )
                        .Draws,
                };
            }

            // Cells that are no brighter than the control can seem to fix a value, by fitting the noise between the two samples.
            var limit =
                quantity.Name == DerivedQuantity.MeanProduction && Given.Verdict.Fits
                    ? result.Estimate.UpperBound ?? result.Estimate.Q95
                    : (double?)null;
            return Given.Verdict.LikeControl
                ? result with
                {
                    Estimate = result.Estimate.Undetermined() with { UpperBound = limit, IfItSwitches = null },
                }
                : result;
        }

        /// <summary>It repeats its prior, by independent draws.</summary>
        private QuantityResult Lacking(DerivedQuantity quantity, double[][] values)
        {
            var place = Given.Default.Model.PlaceOf(quantity.Name);
            return Unfitted(quantity, Array.ConvertAll(values, draw => draw[place]));
        }

        private QuantityResult Unfitted(DerivedQuantity quantity, double[] draws) =>
            QuantityResult.Unfitted(KeyOf(quantity), draws, _settings.Units.Of(quantity.Dimension));

        private string KeyOf(DerivedQuantity quantity) =>
            QuantityLabel.KeyOf(Given.Name, quantity.Name, quantity.IsShared);
    }
}
