using FlowKin.Inference;
using FlowKin.Inference.Abc;
using FlowKin.Inference.Chains;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>The paper's rough fit by ABC, which finds where a flow is worth training.</summary>
/// <param name="Candidates">For the initial search.</param>
public sealed record Precalibration(int Steps, int Simulations, int Bins, int Candidates, double ProposalVariance)
{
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

        var target = Target(conditions, random);
        var candidates = new double[conditions.Count][][];
        foreach (var (index, condition) in conditions.Index())
        {
            var drawStart = condition.StartsAround(condition.MeanProteins(backgrounds[index]));
            candidates[index] = [.. Enumerable.Range(0, Candidates).Select(_ => drawStart(random))];
        }

        // The search estimates the likelihood ten times for each candidate, and the chain twice for each step.
        var searchShare = 10.0 * Candidates / ((10.0 * Candidates) + (2.0 * Steps));
        var searchPart = workshop.Part(0, searchShare, "search");
        var chainPart = workshop.Part(searchShare, 1, "chain");
        var feasible = InitialSearch.Feasible(target, candidates);
        var start = InitialSearch.Run(target, candidates, feasible, searchPart.Progress);
        return Continue(conditions, start, random, chainPart.Progress);
    }

    public Chain Continue(IReadOnlyList<Condition> conditions, double[][] start, Rng random, Action<double> progress) =>
        NoisyMetropolis.Run(Target(conditions, random), start, Steps, ProposalVariance, random, progress);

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

    private SharedTarget Target(IReadOnlyList<Condition> conditions, Rng random) =>
        new(
            Shared: conditions[0].Prior.Parameters[0].DensityLn,
            Groups: [.. conditions.Select(condition => Density(condition, random))]
        );

    private LogDensity Density(Condition condition, Rng random)
    {
        var simulator = condition.Simulator;
        var likelihood = new HistogramLikelihood([.. condition.SortedCells.Select(simulator.Scale.ToStandard)], Bins);
        return parameters =>
        {
            var prior = condition.Prior.OwnDensityLn(parameters);
            if (double.IsNegativeInfinity(prior) || !simulator.Model.Domain.Contains(parameters))
            {
                return double.NegativeInfinity;
            }

            var cells = simulator.Cells(parameters, Simulations, random);
            foreach (ref var cell in cells.AsSpan())
            {
                cell = simulator.Scale.ToStandard(cell);
            }

            return prior + likelihood.LogLikelihood(cells);
        };
    }
}
