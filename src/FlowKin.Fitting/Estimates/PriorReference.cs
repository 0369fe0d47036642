using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Estimates;

/// <summary>
/// What the prior alone says of each of a condition's quantities. A flat prior on β has no scale, so against it any
/// amount would seem to have been learned. Amounts other than mean production are then drawn given that mean, which any sample shows.
/// </summary>
internal sealed class PriorReference
{
    private const int Draws = 10_000;

    /// <summary>Of the grid in ln β on which conditions are combined.</summary>
    private const double Step = 0.1;

    private readonly GeneModel _model;
    private readonly LogPrior _ofScale;
    private readonly double[][] _values;
    private readonly double[] _toMean;

    /// <param name="meanProduction">The posterior's median.</param>
    public PriorReference(GeneModel model, Prior prior, double meanProduction, Rng random)
    {
        (_model, _ofScale) = (model, prior.Parameters[0]);
        _values = [.. Enumerable.Range(0, Draws).Select(_ => model.Values(prior.Draw(random)))];
        var mean = model.PlaceOf(DerivedQuantity.MeanProduction);
        _toMean = [.. _values.Select(draw => meanProduction / draw[mean])];
    }

    /// <summary>
    /// The shared parameter, given every condition's mean. The conditions' priors on their active fractions multiply, so
    /// that many of them can narrow β with no help from the data.
    /// </summary>
    public static Interval OfShared(IReadOnlyList<double[]> logDensities, LogPrior prior)
    {
        double[] logs = [.. logDensities[0].Select((_, point) => logDensities.Sum(own => own[point]))];
        var peak = logs.Max();
        double[] weights = [.. logs.Select(log => Math.Exp(log - peak))];
        double At(double level)
        {
            var (point, left) = (0, level * weights.Sum());
            for (; left > weights[point]; point++)
            {
                left -= weights[point];
            }

            return Math.Exp(prior.Lower + (Step * (point + (left / weights[point]))));
        }

        return new(At(0.05), At(0.5), At(0.95));
    }

    /// <summary>For <see cref="OfShared"/>: a smoothed histogram, over the flat prior's range.</summary>
    public double[] LogDensityOfShared()
    {
        const int Reach = 8;
        var density = new double[(int)((_ofScale.Upper - _ofScale.Lower) / Step) + 1];
        foreach (
            var (point, count) in GivenMean(0)
                .CountBy(value => (int)Math.Floor((Math.Log(value) - _ofScale.Lower) / Step))
        )
        {
            for (var near = Math.Max(point - Reach, 0); near <= Math.Min(point + Reach, density.Length - 1); near++)
            {
                density[near] += count * Math.Exp(-Math.Pow(near - point, 2) / 8);
            }
        }

        return [.. density.Select(value => Math.Log(value + 1e-3))];
    }

    /// <summary>Draws from the prior itself.</summary>
    public double[] Of(int quantity) => [.. _values.Select(draw => draw[quantity])];

    public bool IsFlat(int quantity) => _ofScale.IsFlat && _model.Derived[quantity].CountsProteins;

    public Interval IntervalOf(int quantity) =>
        Interval.Of(
            IsFlat(quantity) && _model.Derived[quantity].Name != DerivedQuantity.MeanProduction
                ? GivenMean(quantity)
                : Of(quantity)
        );

    private IEnumerable<double> GivenMean(int quantity) => _values.Select((draw, row) => draw[quantity] * _toMean[row]);
}
