using FlowKin.Flows;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Comparing;

/// <summary>How well one model explains one condition's cells, and what it then says of them.</summary>
/// <param name="Deviance">Of the binned cells at the best parameters, with no widening.</param>
/// <param name="Quantities">Widened, but without ξ's error.</param>
internal sealed record ModelFit(
    string Name,
    double Deviance,
    int DegreesOfFreedom,
    Distance Fit,
    Widening Widening,
    IReadOnlyDictionary<string, Interval> Quantities
)
{
    private const int MostPolishing = 400,
        SimulatedCells = 200_000;

    private static readonly ChainLength Length = new(Candidates: 100, WarmUp: 750, Draws: 600, Thinning: 2);

    /// <summary>A wrong model's deviance grows with the cells. This is by how much, in fine bins or in coarse ones.</summary>
    public double Dispersion { get; init; } = Math.Max(Widening.Misfit, Deviance / DegreesOfFreedom);

    /// <summary>By its exact law, with parameters of its own.</summary>
    /// <returns>With the best parameters, and readings simulated there in rising order.</returns>
    public static (ModelFit Fit, double[] Best, double[] Simulated) Find(Condition condition, LawSource law, Rng random)
    {
        var (model, likelihood) = ((GeneModel)condition.Simulator.Model, law.FinelyOver(condition));
        var draws = new JointPosterior([condition], [law.Coarser()]).Sample(Length, random).Of(0);
        var best = Polishing.Peak(
            parameters => -DevianceAt(condition, likelihood, parameters),
            likelihood.BestOf(draws),
            draws,
            condition.Prior.Support(),
            MostPolishing
        );
        var widening = new Widening(
            Widening.OfMisfit(condition.Counts, likelihood.Masses(best), best.Length),
            Flow: 0,
            ControlError.Widening(condition, likelihood, best, random)
        );

        // The chain ran before its widening was known. What the models share is near normal in its logarithm, so it can be stretched afterwards.
        // Any shape gives the cells' mean, so only the other quantities are widened for it.
        static Interval Widened(Interval own, double factor) =>
            new(
                own.Median * Math.Pow(own.Q05 / own.Median, Math.Sqrt(factor)),
                own.Median,
                own.Median * Math.Pow(own.Q95 / own.Median, Math.Sqrt(factor))
            );
        var quantities = QuantitiesOf(model, draws)
            .ToDictionary(
                own => own.Key,
                own =>
                    Widened(
                        own.Value,
                        widening.Factor
                            + (
                                own.Key is DerivedQuantity.MeanProduction or DerivedQuantity.DarkShare
                                    ? 0
                                    : Widening.OfShape(condition, best)
                            )
                    )
            );
        var simulated = condition.Simulator.SortedCells(best, (int)(SimulatedCells / model.Effort(best)), random);
        return (
            At(condition, likelihood, best, Distance.Between(condition.SortedCells, simulated), widening, quantities),
            best,
            simulated
        );
    }

    public static ModelFit At(
        Condition condition,
        ConditionLikelihood likelihood,
        double[] best,
        Distance fit,
        Widening widening,
        IReadOnlyDictionary<string, Interval> quantities
    ) =>
        new(
            ((GeneModel)condition.Simulator.Model).Name,
            DevianceAt(condition, likelihood, best),
            Math.Max(condition.Counts.Length - 1 - best.Length, 1),
            fit,
            widening,
            quantities
        );

    public static Dictionary<string, Interval> QuantitiesOf(GeneModel model, double[][] draws)
    {
        var values = Array.ConvertAll(draws, model.Values);
        return model
            .Derived.Index()
            .ToDictionary(own => own.Item.Name, own => Interval.Of(values.Select(draw => draw[own.Index])));
    }

    private static double DevianceAt(Condition condition, ConditionLikelihood likelihood, double[] parameters) =>
        2
        * condition.SortedCells.Length
        * FlowError.Divergence(condition.Counts, likelihood.Masses(parameters)[..condition.Counts.Length]);
}
