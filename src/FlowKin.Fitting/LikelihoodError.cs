using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>How far a likelihood lies from the truth at some parameters: the Kullback–Leibler divergence, in nats a cell.</summary>
internal static class LikelihoodError
{
    /// <summary>From the exact law where there is one, and else from so many fresh simulations at each draw.</summary>
    public static FlowAccuracy OfFlow(Condition condition, Flow flow, IReadOnlyList<double[]> draws, int cellsEach, ulong seed, Workshop workshop) => LawSource.Exists(condition.Simulator)
        ? new(From(LawPrecision.Direct, condition, new ConditionLikelihood(condition, flow), draws), CellsEach: 0)
        : FlowAccuracy.Measure(flow, condition.Simulator, draws, cellsEach, seed, workshop);

    /// <summary>What smoothing and interpolation cost, against a far finer and sharper evaluation.</summary>
    public static double[] OfLaw(Condition condition, LawSource law, IReadOnlyList<double[]> draws) => From(LawPrecision.Sharp, condition, law.Over(condition), draws);

    private static double[] From(LawPrecision precision, Condition condition, ConditionLikelihood judged, IReadOnlyList<double[]> draws)
    {
        var response = LawSource.ResponseOf(condition.Simulator, condition.Bins, Spectrum.GridOf(precision));
        var truth = new ConditionLikelihood(condition, LawSource.MassesOf(condition.Simulator, response, precision));
        return [.. draws.Select(draw => FlowError.Divergence(truth.MassesWithoutStrays(draw), judged.MassesWithoutStrays(draw)))];
    }
}

/// <summary>The exact law's counterpart of <see cref="Refinement"/>: one pilot chain, at whose draws each widening is measured.</summary>
internal static class LawPilot
{
    private const int ErrorDraws = 4;

    private static readonly ChainLength Length = new(Candidates: 250, WarmUp: 1500, Draws: 400, Thinning: 2);

    /// <param name="doubtsShape">False only for cells that the fitted model made.</param>
    /// <returns>For each condition, its widening and the law's error.</returns>
    public static IReadOnlyList<(Widening Widening, double Error)> Run(JointPosterior posterior, bool doubtsShape, Rng random, Workshop workshop)
    {
        var (chain, seed) = (posterior.Sample(Length, random, workshop.Part(0, 0.5).Progress), random.Bits());
        var measured = workshop.Map(posterior.Conditions.Count, index =>
        {
            var (condition, law, draws) = (posterior.Conditions[index], (LawSource)posterior.Sources[index], chain.Of(index));
            var likelihood = law.Over(condition);
            var best = likelihood.BestOf(draws);
            var widening = new Widening(Widening.OfMisfit(condition.Counts, likelihood.Masses(best), best.Length), Flow: 0, Control: 0) { Shape = doubtsShape ? Widening.OfShape(condition, best) : 0 };
            var error = LikelihoodError.OfLaw(condition, law with { Widening = widening }, draws.Spaced(ErrorDraws)).Average();
            widening = widening with { Law = Widening.OfFlowError(error, condition.SortedCells.Length, best.Length) };
            return (Widening: widening, Error: error, Pull: ControlError.Of(condition, likelihood, best, seed, index));
        });
        var control = ControlError.Widenings([.. measured.Select(own => own.Pull)], posterior.Groups);
        return [.. measured.Select((own, index) => (own.Widening with { Control = control[index] }, own.Error))];
    }
}
