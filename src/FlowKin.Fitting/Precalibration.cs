using FlowKin.Inference;
using FlowKin.Inference.Abc;
using FlowKin.Inference.Chains;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>The paper's rough fit by ABC, which finds where a flow is worth training.</summary>
/// <param name="Candidates">For the initial search.</param>
public sealed record Precalibration(int Steps, int Simulations, int Bins, int Candidates, double ProposalVariance)
{
    private const int FewestForSearch = 1024;

    /// <summary>The chain's draws are in the models' own parameters.</summary>
    /// <param name="backgrounds">Each condition's mean reading without any protein.</param>
    public Chain Run(
        IReadOnlyList<Condition> conditions,
        IReadOnlyList<double> backgrounds,
        Rng random,
        Workshop workshop
    )
    {
        var groups = JointPosterior.GroupsOf(conditions);
        if (groups.Count > 1)
        {
            var chains = conditions.Select(
                (condition, index) => Run([condition], [backgrounds[index]], random, workshop)
            );
            return Chain.SideBySide(groups, [.. chains]);
        }

        // The search only places the chain's start, and most of its candidates are far off.
        var glance = Math.Min(Simulations, Math.Max(Simulations / 4, FewestForSearch));
        Estimator[] estimators = [.. conditions.Select(condition => new Estimator(condition, Bins, glance))];
        var target = new SharedTarget(
            Shared: conditions[0].Prior.Parameters[0].DensityLn,
            Groups:
            [
                .. estimators.Select(LogDensity (estimator) => parameters => estimator.DensityLn(parameters, random)),
            ]
        );
        var candidates = new double[conditions.Count][][];
        foreach (var (index, condition) in conditions.Index())
        {
            var drawStart = condition.StartsAround(condition.MeanProteins(backgrounds[index]));
            candidates[index] = [.. Enumerable.Range(0, Candidates).Select(_ => drawStart(random))];
        }

        // The search estimates the likelihood up to twenty times for each candidate, and the chain twice for each step.
        var cellsOfSearch = 20.0 * Candidates * glance;
        var searchShare = cellsOfSearch / (cellsOfSearch + (2.0 * Steps * Simulations));
        var searchPart = workshop.Part(0, searchShare, "search");
        var chainPart = workshop.Part(searchShare, 1, "chain");
        var feasible = InitialSearch.Feasible(target, candidates);
        var start = InitialSearch.Run(target, candidates, feasible, searchPart.Progress);
        return RunChain(conditions, start, random, chainPart);
    }

    public Chain Continue(IReadOnlyList<Condition> conditions, double[][] start, Rng random, Action<double> progress) =>
        RunChain(conditions, start, random, Workshop.Serial with { Report = (share, _) => progress(share) });

    /// <summary>
    /// The paper's prior: normal in each logarithm, with the chain's mean and its SD or 0.5, whichever is larger.
    /// </summary>
    public static Prior PriorFrom(IReadOnlyList<double[]> draws, Box domain)
    {
        LogPrior OfAxis(int axis)
        {
            var mean = draws.Average(draw => draw[axis]);
            var sd = Math.Sqrt(draws.Average(draw => Math.Pow(draw[axis] - mean, 2)));
            return new LogPrior(mean, Math.Max(sd, 0.5), domain.Lower[axis], domain.Upper[axis]);
        }

        return new Prior([.. Enumerable.Range(0, draws[0].Length).Select(OfAxis)]);
    }

    /// <summary>A step simulates each condition at two points, and spare cores may share that.</summary>
    private Chain RunChain(IReadOnlyList<Condition> conditions, double[][] start, Rng random, Workshop workshop)
    {
        Estimator[] estimators = [.. conditions.Select(condition => new Estimator(condition, Bins, Simulations))];
        var sharedPrior = conditions[0].Prior.Parameters[0];
        (double, double) EstimateBoth(double[][] current, double[][] proposed)
        {
            var seed = random.Bits();
            double[][] points = [.. current, .. proposed];
            var terms = workshop.Map(points.Length, index =>
                estimators[index % estimators.Length].DensityLn(points[index], Rng.ForPiece(seed, index))
            );
            var ofCurrent = sharedPrior.DensityLn(current[0][0]) + terms[..estimators.Length].Sum();
            var ofProposed = sharedPrior.DensityLn(proposed[0][0]) + terms[estimators.Length..].Sum();
            return (ofCurrent, ofProposed);
        }

        return NoisyMetropolis.Run(EstimateBoth, start, Steps, ProposalVariance, random, workshop.Progress);
    }

    /// <summary>Estimates one condition's part of the posterior from fresh simulations.</summary>
    private sealed class Estimator(Condition condition, int bins, int simulations)
    {
        private readonly CellSimulator _simulator = condition.Simulator;
        private readonly HistogramLikelihood _likelihood = new(
            [.. condition.SortedCells.Select(condition.Simulator.Scale.ToStandard)],
            bins
        );

        public double DensityLn(ReadOnlySpan<double> parameters, Rng random)
        {
            var prior = condition.Prior.OwnDensityLn(parameters);
            if (double.IsNegativeInfinity(prior) || !_simulator.Model.Domain.Contains(parameters))
            {
                return double.NegativeInfinity;
            }

            var cells = _simulator.Cells(parameters, simulations, random);
            _simulator.Scale.Standardise(cells);
            return prior + _likelihood.LogLikelihood(cells);
        }
    }
}
