using FlowKin.Fitting.Posteriors;
using FlowKin.Inference;
using FlowKin.Inference.Peaks;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Combining;

/// <summary>
/// Draws of one condition's other parameters, given a shared β, from its own chains and with no further likelihoods.
/// Of each few draws in a row, the one whose β is nearest is taken. It is then moved along the posterior's ridge to
/// the wanted β, by a regression of each coordinate on β (Beaumont et al. 2002). That also serves in the tails, where
/// a chain has few draws. No draw is used twice, and the order is kept, so R-hat and the effective size stay true.
/// </summary>
internal sealed class GivenBeta
{
    /// <summary>The quantiles of β at which the regression may bend.</summary>
    private static readonly double[] Bends = [0.15, 0.5, 0.85];

    private readonly SamplingCoordinates _coordinates;
    private readonly Box _support;
    private readonly Draws _draws;
    private readonly double[][][] _ridges;
    private readonly double _centre;
    private readonly double[] _knots;

    /// <summary>By ridge coordinate, and then by term.</summary>
    private readonly double[][] _slopes;

    public GivenBeta(CourseModel model, Prior prior, Draws draws)
    {
        _coordinates = new SamplingCoordinates(model);
        _support = prior.Support();
        _draws = draws;
        _ridges = Array.ConvertAll(draws.Chains, chain => Array.ConvertAll(chain, draw => _coordinates.ToRidge(draw)));

        double[][] ridges = [.. _ridges.SelectMany(chain => chain)];
        var logBetas = Array.ConvertAll(ridges, ridge => ridge[0]);
        RadixSort.Sort(logBetas);
        _centre = logBetas[logBetas.Length / 2];
        _knots = Array.ConvertAll(Bends, level => Regressor(logBetas[(int)(level * logBetas.Length)]));
        _slopes = Regress(ridges);
    }

    /// <param name="logBetas">
    /// By chain and then draw. The condition's own chains must be a whole multiple as long.
    /// </param>
    public Draws At(double[][] logBetas)
    {
        var chains = new double[logBetas.Length][][];
        var densities = new double[logBetas.Length][];
        for (var chain = 0; chain < chains.Length; chain++)
        {
            var count = logBetas[chain].Length;
            var choices = _ridges[chain].Length / count;
            chains[chain] = new double[count][];
            densities[chain] = new double[count];
            for (var draw = 0; draw < count; draw++)
            {
                var nearest = Nearest(_ridges[chain], first: draw * choices, choices, logBetas[chain][draw]);
                chains[chain][draw] = Moved(chain, nearest, logBetas[chain][draw]);
                densities[chain][draw] = _draws.DensityLn[chain][nearest];
            }
        }

        return new Draws(chains, densities, _draws.Acceptances);
    }

    private static int Nearest(double[][] ridges, int first, int count, double logBeta)
    {
        var nearest = first;
        for (var draw = first + 1; draw < first + count; draw++)
        {
            if (Math.Abs(ridges[draw][0] - logBeta) < Math.Abs(ridges[nearest][0] - logBeta))
            {
                nearest = draw;
            }
        }

        return nearest;
    }

    /// <summary>A move that would cross a bound of the prior ends on it.</summary>
    private double[] Moved(int chain, int draw, double logBeta)
    {
        double[] ridge = [.. _ridges[chain][draw]];
        var from = Terms(ridge[0]);
        var to = Terms(logBeta);
        for (var axis = 1; axis < ridge.Length; axis++)
        {
            for (var term = 0; term < from.Length; term++)
            {
                ridge[axis] += _slopes[axis][term] * (to[term] - from[term]);
            }
        }

        ridge[0] = logBeta;
        var parameters = new double[ridge.Length];
        if (!double.IsFinite(_coordinates.FromRidge(ridge, parameters)))
        {
            // No active fraction gives this draw's mean at so low a β.
            return [logBeta, .. _draws.Chains[chain][draw].AsSpan(1)];
        }

        for (var axis = 1; axis < parameters.Length; axis++)
        {
            parameters[axis] = Math.Clamp(parameters[axis], _support.Lower[axis], _support.Upper[axis]);
        }

        return parameters;
    }

    /// <summary>At a given mean, the cells' law moves with the active fraction, which falls as 1/β.</summary>
    private double Regressor(double logBeta) => 1 - Math.Exp(_centre - logBeta);

    /// <summary>A constant, a straight line, and a bend at each knot.</summary>
    private double[] Terms(double logBeta)
    {
        var terms = new double[2 + _knots.Length];
        terms[0] = 1;
        terms[1] = Regressor(logBeta);
        for (var knot = 0; knot < _knots.Length; knot++)
        {
            terms[2 + knot] = Math.Max(terms[1] - _knots[knot], 0);
        }

        return terms;
    }

    /// <summary>By least squares.</summary>
    private double[][] Regress(double[][] ridges)
    {
        var termCount = 2 + _knots.Length;
        var products = new double[termCount, termCount];
        var rightSides = Array.ConvertAll(ridges[0], _ => new double[termCount]);
        foreach (var ridge in ridges)
        {
            var terms = Terms(ridge[0]);
            for (var row = 0; row < termCount; row++)
            {
                for (var column = 0; column <= row; column++)
                {
                    products[row, column] += terms[row] * terms[column];
                }

                for (var axis = 1; axis < ridge.Length; axis++)
                {
                    rightSides[axis][row] += terms[row] * ridge[axis];
                }
            }
        }

        // A slight penalty keeps the slopes small where β has barely moved.
        for (var term = 1; term < termCount; term++)
        {
            products[term, term] = (products[term, term] * (1 + 1e-6)) + 1e-9;
        }

        var factor = new CholeskyFactor(products);
        return Array.ConvertAll(rightSides, rightSide => factor.Solve(rightSide));
    }
}
