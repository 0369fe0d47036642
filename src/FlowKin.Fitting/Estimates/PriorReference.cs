using FlowKin.Inference;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Estimates;

/// <summary>
/// What the prior alone says of each of a condition's quantities. A flat prior on β has no scale, so against it any
/// amount would seem to have been learned. Amounts other than mean production are then drawn given that mean, which
/// any sample shows.
/// </summary>
internal sealed class PriorReference
{
    private const int Draws = 4000;

    /// <summary>Of the grid in ln β on which conditions are combined.</summary>
    private const double Step = 0.1;

    private readonly CourseModel _model;
    private readonly LogPrior _ofProduction;
    private readonly double[][] _values;

    /// <summary>For each draw, the factor on β that gives it the sample's mean.</summary>
    private readonly double[] _toMean;

    /// <param name="meanProduction">The posterior's median.</param>
    public PriorReference(CourseModel model, Prior prior, double meanProduction, Rng random)
    {
        _model = model;
        _ofProduction = prior.Parameters[0];
        _values = [.. Enumerable.Range(0, Draws).Select(_ => model.Values(prior.Draw(random)))];
        var placeOfMean = model.PlaceOf(DerivedQuantity.MeanProduction);
        _toMean = Array.ConvertAll(_values, draw => meanProduction / draw[placeOfMean]);
    }

    /// <summary>
    /// A shared β, given every condition's mean. The conditions' priors on their active fractions multiply, so that
    /// many of them can narrow β with no help from the data.
    /// </summary>
    /// <param name="logDensities">Each condition's <see cref="LogDensityOfBeta"/>.</param>
    public static Interval OfShared(IReadOnlyList<double[]> logDensities, LogPrior prior)
    {
        var points = Enumerable.Range(0, logDensities[0].Length);
        double[] logs = [.. points.Select(point => logDensities.Sum(density => density[point]))];
        var grid = new GriddedDensity(prior.Lower, Step, logs);
        return new Interval(Math.Exp(grid.Quantile(0.05)), Math.Exp(grid.Quantile(0.5)), Math.Exp(grid.Quantile(0.95)));
    }

    /// <summary>A smoothed histogram of ln β given the mean, over the flat prior's range.</summary>
    public double[] LogDensityOfBeta()
    {
        const int Reach = 8;
        var density = new double[(int)((_ofProduction.Upper - _ofProduction.Lower) / Step) + 1];
        var betas = GivenMean(_model.PlaceOf(DerivedQuantity.Production.Name));
        foreach (
            var (point, count) in betas.CountBy(beta => (int)Math.Floor((Math.Log(beta) - _ofProduction.Lower) / Step))
        )
        {
            for (var near = Math.Max(point - Reach, 0); near <= Math.Min(point + Reach, density.Length - 1); near++)
            {
                density[near] += count * Math.Exp(-Math.Pow(near - point, 2) / 8);
            }
        }

        return Array.ConvertAll(density, value => Math.Log(value + 1e-3));
    }

    /// <summary>Draws from the prior itself, or none where that is flat.</summary>
    public double[] DrawsOf(int quantity) => IsFlat(quantity) ? [] : Column(quantity);

    public Interval IntervalOf(int quantity)
    {
        var isMean =
            _model.Quantities[quantity].Name
            is DerivedQuantity.MeanProduction
                or (CourseModel.After + DerivedQuantity.MeanProduction);
        return Interval.Of(IsFlat(quantity) && !isMean ? GivenMean(quantity) : Column(quantity));
    }

    private bool IsFlat(int quantity) => _ofProduction.IsFlat && _model.Quantities[quantity].CountsProteins;

    private double[] Column(int quantity) => Array.ConvertAll(_values, draw => draw[quantity]);

    private IEnumerable<double> GivenMean(int quantity) => _values.Select((draw, row) => draw[quantity] * _toMean[row]);
}
