using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Estimates;

/// <summary>What one candidate's chains say of each of its quantities, as if it were the only candidate.</summary>
internal sealed class CandidateEstimates
{
    private const int ShownOfSceptic = 800;

    private readonly string _condition;
    private readonly Units _units;
    private readonly CourseModel _model;
    private readonly double[][][] _values;
    private readonly double[][][] _valuesOfSceptic;
    private readonly PressedLimits _limits;
    private readonly Lazy<PriorReference> _prior;

    /// <summary>
    /// How much wider than its chains' the spread is taken to be, for the shape of lasting differences.
    /// </summary>
    private readonly double _stretch;

    public CandidateEstimates(
        string condition,
        Hypothesis hypothesis,
        Fit fit,
        CandidateDraws draws,
        Units units,
        Rng random
    )
    {
        _condition = condition;
        _units = units;
        _model = hypothesis.Model;
        _values = draws.Posterior.Quantities(_model);
        _valuesOfSceptic = draws.Sceptics.Quantities(_model);
        _limits = new PressedLimits(hypothesis, draws.Sceptics.Pooled());
        var leftOut = fit.Candidate.IsRival ? fit.Widening.Shape - draws.Widening.Shape : 0;
        _stretch = Math.Sqrt(1 + (leftOut / draws.Widening.Factor));

        var mean = QuantityChains.Pooled(_values[_model.PlaceOf(DerivedQuantity.MeanProduction)]).Median();
        _prior = new(() => new PriorReference(_model, hypothesis.Prior, mean, random));
    }

    /// <summary>Whether its draws are reported, rather than only spanned. Those need the prior beside them.</summary>
    public bool IsSourceOfDraws { get; init; }

    private bool IsTested => _valuesOfSceptic[0].Length > 0;

    public bool Has(string quantity) => _model.PlaceOf(quantity) >= 0;

    /// <param name="prior">In place of what the condition's own prior says.</param>
    public QuantityResult Of(string name, Interval? prior = null)
    {
        var place = _model.PlaceOf(name);
        var quantity = _model.Quantities[place];
        var unit = _units.Of(quantity.Dimension);
        if (quantity.IsGiven || QuantityChains.AreConstant(_values[place]))
        {
            return QuantityResult.Unfitted(_condition, quantity, QuantityChains.Pooled(_values[place]), unit);
        }

        var chains = Stretched(name, _values[place]);
        var sceptics = Stretched(name, _valuesOfSceptic[place]);
        var draws = QuantityChains.Pooled(chains);
        if (!IsTested && !IsSourceOfDraws)
        {
            return new(_condition, name, quantity.Dimension, Estimate.Of(chains, [], Interval.Of(draws), unit), draws);
        }

        var estimate = Estimate.Of(chains, sceptics, prior ?? _prior.Value.IntervalOf(place), unit);
        var drawsOfSceptic = QuantityChains.Pooled(sceptics);
        return new QuantityResult(
            _condition,
            name,
            quantity.Dimension,
            _limits.Applied(estimate, drawsOfSceptic),
            draws
        )
        {
            Sceptics = (IsTested ? drawsOfSceptic : draws).Spaced(ShownOfSceptic),
            Prior = _prior.Value.DrawsOf(place),
        };
    }

    private double[][] Stretched(string name, double[][] chains)
    {
        var dependsOnShape = name == DerivedQuantity.Spread.Name || name == DerivedQuantity.Variation.Name;
        if (!dependsOnShape || _stretch == 1 || chains.Length == 0)
        {
            return chains;
        }

        var median = QuantityChains.Pooled(chains).Median();
        return Array.ConvertAll(chains, chain =>
            Array.ConvertAll(chain, draw => median * Math.Pow(draw / median, _stretch))
        );
    }
}
