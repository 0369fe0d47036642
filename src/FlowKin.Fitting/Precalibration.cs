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
        if (JointPosterior.GroupsOf(conditions) is { Count: > 1 } apart)
        {
            return Chain.SideBySide(
                apart,
                [.. conditions.Select((condition, index) => Run([condition], [backgrounds[index]], random, workshop))]
            );
        }

        var target = Target(conditions, random);
        var starts = conditions.Select(
            (condition, index) => condition.StartsAround(condition.MeanProteins(backgrounds[index]))
        );
        double[][][] candidates =
        [
            .. starts.Select(draw => Enumerable.Range(0, Candidates).Select(_ => draw(random)).ToArray()),
        ];
        var searchShare = 10.0 * Candidates / ((10.0 * Candidates) + (2.0 * Steps));
        var start = InitialSearch.Run(
            target,
            candidates,
            InitialSearch.Feasible(target, candidates),
            workshop.Part(0, searchShare, "search").Progress
        );
        return Continue(conditions, start, random, workshop.Part(searchShare, 1, "chain").Progress);
    }

    public Chain Continue(IReadOnlyList<Condition> conditions, double[][] start, Rng random, Action<double> progress) =>
        NoisyMetropolis.Run(Target(conditions, random), start, Steps, ProposalVariance, random, progress);

    /// <summary>The paper's prior: normal in each logarithm, with the chain's mean and its SD or 0.5, whichever is larger.</summary>
    public static Prior PriorFrom(IReadOnlyList<double[]> draws, Box domain) =>
        new([
            .. Enumerable
                .Range(0, draws[0].Length)
                .Select(axis =>
                {
                    var mean = draws.Average(draw => draw[axis]);
                    var sd = Math.Sqrt(draws.Average(draw => Math.Pow(draw[axis] - mean, 2)));
                    return new LogPrior(mean, Math.Max(sd, 0.5), domain.Lower[axis], domain.Upper[axis]);
                }),
        ]);

    private SharedTarget Target(IReadOnlyList<Condition> conditions, Rng random) =>
        new(
            conditions[0].Prior.Parameters[0].DensityLn,
            [.. conditions.Select(condition => Density(condition, random))]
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
