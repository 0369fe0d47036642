using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Figures;

/// <summary>Some conditions' estimates and draws, as the figures take them. The model's labels say which quantities there are.</summary>
/// <param name="Truths">What stand-in files were made with, by the keys of summary.json.</param>
internal sealed record PosteriorView(
    StoredEstimates Estimates,
    IReadOnlyList<string> Conditions,
    IReadOnlyDictionary<string, double> Truths
)
{
    public static ShownQuantity Shown(QuantityLabel label) => Wording.Shown(label);

    public double? TruthOf(string key) => Truths.TryGetValue(key, out var truth) ? truth : null;

    /// <summary>Each condition's name, marked where its kinetics are no findings.</summary>
    public Func<string, string> Titles(TaskContext context)
    {
        var (verdicts, switches) = (
            Estimates.Verdicts(context),
            Estimates.Labels(context).Find(DerivedQuantity.ActiveFraction) is not null
        );
        return name =>
            verdicts[name] switch
            {
                SwitchingVerdict.NoModelFits => $"{name} (no model fits)",
                SwitchingVerdict.NotNeeded when switches => $"{name}, if it switches",
                _ => name,
            };
    }

    /// <summary>The model's own parameters: the shared ones under no condition's name, and then each condition's.</summary>
    public IReadOnlyList<(string Condition, QuantityLabel Label, string Key)> Sampled(TaskContext context)
    {
        var (labels, title) = (
            Estimates.Labels(context).Quantities.Where(label => label.IsSampled).ToLookup(label => label.IsShared),
            Titles(context)
        );
        var verdicts = Estimates.Verdicts(context);
        var sharers =
            verdicts.Count == 1 || verdicts.Values.All(verdict => verdict == SwitchingVerdict.Needed) ? ""
            : verdicts.ContainsValue(SwitchingVerdict.Needed) ? "Where switching is needed"
            : $"{verdicts.Keys.First()} alone";
        return
        [
            .. labels[true].Select(label => (sharers, label, label.Name)),
            .. Conditions.SelectMany(name => labels[false].Select(label => (title(name), label, label.In(name)))),
        ];
    }

    public IReadOnlyList<Marginal> Marginals(TaskContext context)
    {
        var sampled = Sampled(context);
        var (posterior, prior) = (
            Estimates.Posterior(context, sampled.Select(own => own.Key)),
            Estimates.Prior(context, sampled.Select(own => own.Key))
        );
        return
        [
            .. sampled.Select(own => new Marginal(
                own.Condition,
                Shown(own.Label).Symbol,
                Shown(own.Label).Unit,
                new(
                    posterior.Shared<double>(own.Key),
                    prior.Has(own.Key) ? prior.Shared<double>(own.Key) : null,
                    TruthOf(own.Key)
                )
            )),
        ];
    }

    public IReadOnlyList<ActiveFractionDraws> ActiveFractions(TaskContext context)
    {
        string[] keys =
        [
            .. Conditions.Select(name => QuantityLabel.KeyOf(name, DerivedQuantity.ActiveFraction, isShared: false)),
        ];
        var (posterior, title) = (Estimates.Posterior(context, keys), Titles(context));
        return
        [
            .. Conditions.Zip(keys, (name, key) =>
                new ActiveFractionDraws(title(name), posterior.Shared<double>(key), TruthOf(key))
            ),
        ];
    }
}

internal sealed record DrawPosteriors(PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => PosteriorsFigure.Of(View.Marginals(context));
}

internal sealed record DrawActiveFractions(PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => ActiveFractionFigure.From(View.ActiveFractions(context));
}

internal sealed record DrawTraces(PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var (sampled, estimates) = (View.Sampled(context), View.Estimates.Read(context));
        var draws = View.Estimates.Posterior(context, sampled.Select(own => own.Key).Append("draw"));
        var length = draws.Shared<int>("draw").Max();
        return TracesFigure.From([
            .. sampled.Select(own => new ParameterTrace(
                own.Condition,
                PosteriorView.Shown(own.Label).Symbol,
                own.Label.Unit,
                [.. draws.Shared<double>(own.Key).Chunk(length)],
                estimates[own.Key].Rhat,
                estimates[own.Key].Ess
            )),
        ]);
    }
}

internal sealed record DrawConditions(PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var estimates = View.Estimates.Read(context);
        ComparedValue At(string key) =>
            new(
                estimates[key].Median,
                estimates[key].Q05,
                estimates[key].Q95,
                estimates[key].Identified,
                View.TruthOf(key)
            );
        var labels = View
            .Estimates.Labels(context)
            .Headlines()
            .Where(label => label.Name != DerivedQuantity.ActiveFraction);
        return ConditionsFigure.From(
            View.Conditions,
            [
                .. labels.Select(label =>
                    (PosteriorView.Shown(label), View.Conditions.Select(name => At(label.In(name))).ToArray())
                ),
            ]
        );
    }
}

internal sealed record DrawRidge(PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var (labels, title) = (View.Estimates.Labels(context), View.Titles(context));
        string[] keys = [.. View.Conditions.SelectMany(name => labels.Quantities.Select(label => label.In(name)))];
        var (given, vague) = (View.Estimates.Posterior(context, keys), View.Estimates.Vague(context, keys));
        RidgeAxis Along(string condition, QuantityLabel label) =>
            new(
                PosteriorView.Shown(label),
                given.Shared<double>(label.In(condition)),
                vague.Shared<double>(label.In(condition))
            );
        var verdicts = View.Estimates.Verdicts(context);
        return RidgeFigure.From([
            .. from name in View.Conditions
            from view in labels.RidgeViews
            let pair = (X: labels.Find(view.X)!, Y: labels.Find(view.Y)!)
            where
                verdicts.Count == 1
                || verdicts[name] == SwitchingVerdict.Needed
                || !(pair.X.IsShared || pair.Y.IsShared)
            select new RidgeView(title(name), Along(name, pair.X), Along(name, pair.Y)),
        ]);
    }
}

internal sealed record DrawInheritance(
    string Channel,
    IReadOnlyList<Named<StoredOrigins>> Conditions,
    PosteriorView View,
    StoredBackground Background
) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var (estimates, title) = (View.Estimates.Read(context), View.Titles(context));
        return InheritanceFigure.From(
            AxisOf(Channel, Background.Read(context).Flow.Scale),
            [
                .. Conditions.Select(condition =>
                {
                    var origins = condition.Stored.Read(context);
                    var identified = estimates[
                        QuantityLabel.KeyOf(condition.Name, DerivedQuantity.ActiveFraction, isShared: false)
                    ].Identified;
                    return new ActiveCurve(
                        title(condition.Name),
                        origins.Gate,
                        identified,
                        [
                            .. origins.ActiveCurve.Select(point => new Reporting.Estimate(
                                point.Fluorescence,
                                point.Median,
                                point.Q05,
                                point.Q95
                            )),
                        ]
                    );
                }),
            ]
        );
    }
}
