using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Inference;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Reproduction;

/// <summary>A grid posterior, for each parameter's logarithm.</summary>
/// <param name="Exact">Whether the likelihood is the exact law's rather than the flow's.</param>
/// <param name="BelowTruth">The posterior probability of a value below the true one.</param>
internal sealed record GridSummary(int Cells, bool Exact, double[] Means, double[] Sds, double[] BelowTruth);

/// <summary>A grid posterior's probability at each of its points.</summary>
/// <param name="Points">Each is ln β, and for Model 2 then ln σ. The last coordinate changes fastest.</param>
internal sealed record GridMasses(int Cells, bool Exact, double[][] Points, double[] Masses);

internal sealed record GridSum(GridSummary Summary, GridMasses Grid);

/// <summary>Sums the posterior of Model 1 or 2 on a grid. Every count has a bin of its own.</summary>
/// <param name="truth">The logarithms of the parameters that the cells were simulated with.</param>
internal sealed class GridSums(KineticModel model, FlowSource surrogate, Prior prior, double[] truth)
{
    private const int PointsForOneParameter = 160;
    private const int PointsForEachOfTwo = 64;

    /// <summary>From the first so many cells: by the flow, and for Model 1 then by the exact law.</summary>
    public IReadOnlyList<GridSum> FromFirst(int[] sizes, double[] cells, Workshop workshop)
    {
        List<GridSum> sums = [];
        foreach (var size in sizes)
        {
            var firstCells = cells[..size];
            sums.Add(Sum(size, exact: false, FlowLikelihood(firstCells)));
            if (model is RegularModel)
            {
                sums.Add(Sum(size, exact: true, ExactLikelihood(firstCells)));
            }

            workshop.Progress((double)size / sizes[^1]);
        }

        return sums;
    }

    private static LogDensity ExactLikelihood(double[] cells)
    {
        var cellsByCount = cells.CountBy(count => (long)count).ToArray();
        return point =>
        {
            var production = Math.Exp(point[0]);
            var total = 0.0;
            foreach (var (count, cellsWithIt) in cellsByCount)
            {
                var probability = ExactResults.RegularProbability(count, production);
                total += cellsWithIt * Math.Log(Math.Max(probability, double.Epsilon));
            }

            return total;
        };
    }

    private LogDensity FlowLikelihood(double[] cells)
    {
        var edges = cells.SelectMany(count => new[] { count - 0.5, count + 0.5 }).Where(edge => edge > 0);
        var bins = new Bins([.. edges.Distinct().Order()]);
        var binned = new BinnedFlow(surrogate.Flow, bins);
        var counts = binned.Padded(bins.Tally(cells));
        var masses = new double[binned.Length];
        return point =>
        {
            binned.Masses(model.Features(point), masses);
            return BinnedFlow.LogLikelihood(counts, masses);
        };
    }

    private GridSum Sum(int size, bool exact, LogDensity likelihood)
    {
        var posterior = GridPosterior.Find(
            point => prior.Parameters[0].DensityLn(point[0]) + prior.OwnDensityLn(point) + likelihood(point),
            limits: surrogate.Region.Bounds.Intersect(prior.Support()),
            pointsPerAxis: truth.Length == 1 ? PointsForOneParameter : PointsForEachOfTwo
        );
        var axes = Enumerable.Range(0, truth.Length).ToArray();
        var summary = new GridSummary(
            size,
            exact,
            Means: [.. axes.Select(posterior.Mean)],
            Sds: [.. axes.Select(posterior.Sd)],
            BelowTruth: [.. axes.Select(axis => posterior.Cdf(axis, truth[axis]))]
        );
        return new GridSum(summary, new GridMasses(size, exact, posterior.Points, posterior.Masses));
    }
}
