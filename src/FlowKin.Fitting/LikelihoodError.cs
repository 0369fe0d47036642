using FlowKin.Flows;
using FlowKin.Inference.Chains;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>How far a likelihood lies from the truth at some parameters: the Kullback–Leibler divergence, in nats a cell.</summary>
internal static class LikelihoodError
{
    /// <summary>From the exact law where there is one, and else from so many fresh simulations at each draw.</summary>
    public static FlowAccuracy OfFlow(
        Condition condition,
        Flow flow,
        IReadOnlyList<double[]> draws,
        int cellsEach,
        ulong seed,
        Workshop workshop
    ) =>
        LawSource.Exists(condition.Simulator)
            ? new(From(LawPrecision.Direct, condition, new ConditionLikelihood(condition, flow), draws), CellsEach: 0)
            : FlowAccuracy.Measure(flow, condition.Simulator, draws, cellsEach, seed, workshop);

    /// <summary>What smoothing and interpolation cost, against a far finer and sharper evaluation.</summary>
    public static double[] OfLaw(Condition condition, LawSource law, IReadOnlyList<double[]> draws) =>
        From(LawPrecision.Sharp, condition, law.Over(condition), draws);

    /// <summary>What interpolation alone costs. It is far quicker to measure.</summary>
    public static double[] OfTable(Condition condition, LawSource law, IReadOnlyList<double[]> draws) =>
        From(LawPrecision.Direct, condition, law.Over(condition), draws, law.Response);

    private static double[] From(
        LawPrecision precision,
        Condition condition,
        ConditionLikelihood judged,
        IReadOnlyList<double[]> draws,
        BinResponse? response = null
    )
    {
        response ??= LawSource.ResponseOf(condition.Simulator, condition.Bins, Spectrum.GridOf(precision));
        var truth = new ConditionLikelihood(condition, LawSource.MassesOf(condition.Simulator, response, precision));
        return
        [
            .. draws.Select(draw =>
                FlowError.Divergence(truth.MassesWithoutStrays(draw), judged.MassesWithoutStrays(draw))
            ),
        ];
    }
}

/// <summary>The exact law's counterpart of <see cref="Refinement"/>: one pilot chain, at whose draws each widening is measured.</summary>
internal static class LawPilot
{
    private const int ErrorDraws = 4,
        MostSharp = 12;

    private static readonly ChainLength Length = new(Candidates: 250, WarmUp: 1500, Draws: 400, Thinning: 2);

    /// <summary>A plate's conditions pin down what they share at once, and its pilot runs on one core while all else waits.</summary>
    private static readonly ChainLength PlateLength = new(Candidates: 90, WarmUp: 500, Draws: 200, Thinning: 2);

    /// <param name="doubtsShape">False only for cells that the fitted model made.</param>
    /// <returns>For each condition, its widening and the law's error.</returns>
    public static IReadOnlyList<(Widening Widening, double Error)> Run(
        JointPosterior posterior,
        bool doubtsShape,
        Rng random,
        Workshop workshop
    )
    {
        var (chain, seed) = (
            posterior.Sample(
                posterior.Groups[0].Length < Survey.ManyGroups ? Length : PlateLength,
                random,
                workshop.Part(0, 0.5).Progress
            ),
            random.Bits()
        );
        var sharp = SharplyJudged(posterior.Conditions);
        var measured = workshop.Map(posterior.Conditions.Count, index =>
        {
            var (condition, law, draws) = (
                posterior.Conditions[index],
                (LawSource)posterior.Sources[index],
                chain.Of(index)
            );
            var likelihood = law.Over(condition);
            var best = likelihood.BestOf(draws);
            var widening = new Widening(
                Widening.OfMisfit(condition.Counts, likelihood.Masses(best), best.Length),
                Flow: 0,
                Control: 0
            )
            {
                Shape = doubtsShape ? Widening.OfShape(condition, best) : 0,
            };
            var (sampled, some) = (law with { Widening = widening }, draws.Spaced(ErrorDraws));
            var error = (
                sharp.Contains(index)
                    ? LikelihoodError.OfLaw(condition, sampled, some)
                    : LikelihoodError.OfTable(condition, sampled, some)
            ).Average();
            return (Widening: widening, Error: error, Pull: ControlError.Of(condition, likelihood, best, seed, index));
        });
        var control = ControlError.Widenings([.. measured.Select(own => own.Pull)], posterior.Groups);
        var worst = sharp.Max(index => measured[index].Error);
        return
        [
            .. measured.Select(
                (own, index) =>
                {
                    var (condition, error) = (
                        posterior.Conditions[index],
                        own.Error + (sharp.Contains(index) ? 0 : worst)
                    );
                    return (
                        own.Widening with
                        {
                            Control = control[index],
                            Law = Widening.OfFlowError(
                                error,
                                condition.SortedCells.Length,
                                condition.Prior.Parameters.Count
                            ),
                        },
                        error
                    );
                }
            ),
        ];
    }

    /// <summary>The sharp evaluation takes a second. So on a plate it judges the narrowest distributions, which smoothing harms most, and some of the rest. The others are charged the worst of these.</summary>
    private static HashSet<int> SharplyJudged(IReadOnlyList<Condition> conditions)
    {
        static double Narrowness(double[] sorted) =>
            sorted[sorted.Length / 4] / Math.Abs(sorted[3 * sorted.Length / 4]);
        int[] ranked =
        [
            .. Enumerable
                .Range(0, conditions.Count)
                .OrderByDescending(index => Narrowness(conditions[index].SortedCells)),
        ];
        return ranked.Length <= MostSharp
            ? [.. ranked]
            : [.. ranked.Take(MostSharp / 2), .. ranked[(MostSharp / 2)..].Spaced(MostSharp / 2)];
    }
}
