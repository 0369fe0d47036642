using FlowKin.Engine;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Checks;

namespace FlowKin.Stages.Figures;

/// <summary>The reported draws, as the figures take them.</summary>
internal sealed class PosteriorColumns(Artifact estimates, IReadOnlyDictionary<string, double> truths)
{
    private readonly Table _posterior = estimates.ReadTable("posterior"), _prior = estimates.ReadTable("prior");

    public ParameterDraws Of(string name) =>
        new(_posterior.Column<double>(name), _prior.Has(name) ? _prior.Column<double>(name) : null, truths.TryGetValue(name, out var truth) ? truth : null);

    public ExperimentDraws Rates(IReadOnlyList<string> conditions, Units units) => new(
        units.PerHour ? TimeUnit.Hour : TimeUnit.Cycle,
        units.Amount(),
        Of("beta"),
        [.. conditions.Select(name => new ConditionDraws(name, Of($"{name}.lambda_act"), Of($"{name}.lambda_ina"), Of($"{name}.sigma")))]);

    public IReadOnlyList<ActiveFractionDraws> ActiveFractions(IReadOnlyList<string> conditions) =>
        [.. from name in conditions let draws = Of($"{name}.f_active") select new ActiveFractionDraws(name, draws.Posterior, draws.Truth)];
}
