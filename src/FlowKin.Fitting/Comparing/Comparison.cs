using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Comparing;

/// <summary>Whether a condition's cells call for a gene that switches.</summary>
internal enum SwitchingVerdict
{
    Needed,
    NotNeeded,
    NoModelFits,
}

/// <summary>An entry of "models" in summary.json.</summary>
internal sealed record ModelScore(
    string Name,
    double Deviance,
    int DegreesOfFreedom,
    double Ks,
    bool Fits,
    Widening Widening
);

/// <summary>One condition's models side by side. docs/method.md gives the rule, and docs/calibration.md how often it errs.</summary>
/// <param name="Models">The chosen gene, and then its rivals.</param>
internal sealed record Comparison(IReadOnlyList<ModelFit> Models)
{
    /// <summary>In deviance, after dividing by the best model's misfit.</summary>
    public const double Margin = 25;

    private const double NearlyAlwaysOn = 0.9;

    /// <summary>A gene that is active more than this explains only a dim tail, which lasting differences could give as well.</summary>
    private const double MostActiveAmongDifferences = 0.8;

    /// <summary>The least deviance among the models that are close to the cells, or among all if none is.</summary>
    public ModelFit Best() => Models.MinBy(model => (!model.Fit.IsAGoodFit(), model.Deviance))!;

    public ModelFit? BestRival() => Models.Skip(1).MinBy(model => model.Deviance);

    /// <summary>How far a model falls behind the best, in units of that one's dispersion.</summary>
    public double Lag(ModelFit model) => Best() is var best ? (model.Deviance - best.Deviance) / best.Dispersion : 0;

    public bool Fits(ModelFit model) => model.Fit.IsAGoodFit() && Lag(model) <= Margin;

    public bool GeneFits() => Fits(Models[0]);

    public IReadOnlyList<ModelFit> FittingRivals() => [.. Models.Skip(1).Where(Fits)];

    public bool IsNearlyAlwaysOn() => Active() > NearlyAlwaysOn;

    public SwitchingVerdict Switching() =>
        !Best().Fit.IsAGoodFit() ? SwitchingVerdict.NoModelFits
        : FittingRivals().Count == 0
        && Active()
            <= (
                Models[0].Quantities.ContainsKey(DerivedQuantity.Variation.Name)
                    ? MostActiveAmongDifferences
                    : NearlyAlwaysOn
            )
            ? SwitchingVerdict.Needed
        : SwitchingVerdict.NotNeeded;

    public IReadOnlyList<ModelScore> Scores() =>
        [
            .. Models.Select(model => new ModelScore(
                model.Name,
                model.Deviance,
                model.DegreesOfFreedom,
                model.Fit.Ks,
                Fits(model),
                model.Widening
            )),
        ];

    /// <summary>Null for a gene that cannot switch.</summary>
    private double? Active() =>
        Models[0].Quantities.TryGetValue(DerivedQuantity.ActiveFraction, out var active) ? active.Median : null;
}
