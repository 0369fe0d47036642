using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>
/// For a joint chain under the exact law, the counterpart of <see cref="Refinement"/>: one pilot chain, at whose draws
/// each condition's widening is measured.
/// </summary>
internal static class LawPilot
{
    private const int ErrorDraws = 4;

    private static readonly ChainLength Length = new(Candidates: 250, WarmUp: 1500, Draws: 400, Thinning: 2);

    public static IReadOnlyList<Widening> Run(JointPosterior posterior, Rng random, Workshop workshop)
    {
        var chain = posterior.Sample(Length, random, workshop.Part(0, 0.5).Progress);
        var seed = random.Bits();
        var measured = workshop.Map(posterior.Conditions.Count, index =>
            Measure(posterior.Conditions[index], (LawSource)posterior.Sources[index], chain.Of(index), seed, index)
        );
        var ofControl = ControlError.Widenings([.. measured.Select(condition => condition.Control)], posterior.Groups);
        return [.. measured.Zip(ofControl, (condition, control) => condition.Widening with { Control = control })];
    }

    private static Measured Measure(Condition condition, LawSource law, double[][] draws, ulong seed, int index)
    {
        var likelihood = law.Over(condition);
        var best = likelihood.BestOf(draws);
        var misfit = Widening.OfMisfit(condition.Counts, likelihood.Masses(best), best.Length);
        var widening = new Widening(misfit, Flow: 0, Control: 0) { Shape = Widening.OfShape(condition, best) };

        var asSampled = (law with { Widening = widening }).MassesOver(condition);
        var error = LikelihoodError.OfLaw(condition, asSampled, draws.Spaced(ErrorDraws)).Average();
        widening = widening with { Law = Widening.OfFlowError(error, condition.SortedCells.Length, best.Length) };
        return new Measured(widening, ControlError.Of(condition, likelihood, best, seed, index));
    }

    private sealed record Measured(Widening Widening, ControlError Control);
}
