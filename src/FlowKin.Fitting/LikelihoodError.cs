using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>How far a likelihood lies from the truth: the Kullback–Leibler divergence, in nats a cell.</summary>
internal static class LikelihoodError
{
    /// <summary>
    /// Only a smooth error can pass for a change of parameters, so the sharp law joins so many bins into one.
    /// </summary>
    private const int BinsJoined = 6;

    /// <summary>From the exact law where there is one, and else from so many fresh simulations at each draw.</summary>
    public static FlowAccuracy OfFlow(
        Condition condition,
        Flow flow,
        IReadOnlyList<double[]> draws,
        int cellsEach,
        ulong seed,
        Workshop workshop
    )
    {
        if (!LawSource.Exists(condition.Simulator))
        {
            return FlowAccuracy.Measure(flow, condition.Simulator, draws, cellsEach, seed, workshop);
        }

        var response = LawSource.ResponseOf(condition.Simulator, condition.Bins, LawGrid.Sampled);
        var exact = new ConditionLikelihood(
            condition,
            LawSource.MassesOf(condition.Simulator, response, LawPrecision.Direct)
        );
        var learned = new ConditionLikelihood(condition, flow);
        var errors = draws.Select(draw =>
            FlowError.Divergence(exact.MassesWithoutStrays(draw), learned.MassesWithoutStrays(draw))
        );
        return new FlowAccuracy([.. errors], CellsEach: 0);
    }

    /// <summary>What smoothing and interpolation cost, against a far finer and sharper evaluation.</summary>
    /// <param name="judged">Over the condition's own bins.</param>
    /// <param name="binsJoined">1 to judge it in every bin, which takes several times as long.</param>
    public static double[] OfLaw(
        Condition condition,
        BinMasses judged,
        IReadOnlyList<double[]> draws,
        int binsJoined = BinsJoined
    )
    {
        double[] edges = [.. condition.Bins.Edges.ToArray().Where((_, edge) => edge % binsJoined == 0)];
        var response = LawSource.ResponseOf(condition.Simulator, new Bins(edges), LawGrid.Sharp);
        var sharp = LawSource.MassesOf(condition.Simulator, response, LawPrecision.Sharp);

        double ErrorAt(double[] parameters)
        {
            var fine = new double[condition.Bins.Count];
            judged(parameters, fine);
            var joined = new double[edges.Length + 1];
            for (var bin = 0; bin < fine.Length; bin++)
            {
                joined[(bin + binsJoined - 1) / binsJoined] += fine[bin];
            }

            var truth = new double[joined.Length];
            sharp(parameters, truth);
            return Math.Max(FlowError.Divergence(truth, joined), 0);
        }

        return [.. draws.Select(ErrorAt)];
    }
}
