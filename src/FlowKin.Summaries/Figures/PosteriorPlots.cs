using FlowKin.Fitting;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Flows;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting.Experiment;
using Draws = System.Collections.Generic.IReadOnlyDictionary<string, double[]>;
using Figure = FlowKin.Reporting.Figure;
using PlottedEstimate = FlowKin.Reporting.Estimate;

namespace FlowKin.Summaries.Figures;

/// <summary>One of the model's own parameters.</summary>
/// <param name="Condition">The title of its row in a figure.</param>
/// <param name="Key">As in summary.json.</param>
internal sealed record SampledParameter(string Condition, QuantityLabel Label, string Key);

/// <summary>Figures of some conditions' posteriors. Draws, estimates and truths go by summary.json's keys.</summary>
/// <param name="labels">They say which quantities there are.</param>
/// <param name="verdicts">Of every condition in the fit, shown or not.</param>
/// <param name="truths">What stand-in files were made with.</param>
internal sealed class PosteriorPlots(
    ModelLabels labels,
    IReadOnlyDictionary<string, SwitchingVerdict> verdicts,
    IReadOnlyList<string> conditions,
    IReadOnlyDictionary<string, double> truths
)
{
    /// <summary>Which conditions share β. If it is null, the experiment's β stands for all, as in the paper.</summary>
    public BetaSharing? Sharing { get; init; }

    /// <summary>The experiment's β, if it has one, and then each condition's parameters.</summary>
    public IReadOnlyList<SampledParameter> Sampled()
    {
        var sampled = labels.Quantities.Where(label => label.IsSampled).ToLookup(label => label.IsShared);
        var hasOneBeta = Sharing is null || Sharing.Shared;
        List<SampledParameter> parameters = [];
        foreach (var label in hasOneBeta ? sampled[true] : [])
        {
            parameters.Add(new SampledParameter(SharedTitle(), label, label.Name));
        }

        foreach (var condition in conditions)
        {
            var sharesBeta = Sharing is null || (Sharing.Shared && Sharing.Conditions.Contains(condition));
            foreach (var label in sharesBeta ? sampled[false] : sampled[false].Concat(sampled[true]))
            {
                parameters.Add(new SampledParameter(Title(condition), label, label.In(condition)));
            }
        }

        return parameters;
    }

    public string[] SampledKeys() => [.. Sampled().Select(parameter => parameter.Key)];

    public string[] ActiveFractionKeys() => [.. conditions.Select(ActiveFractionKey)];

    public string[] AllKeys() =>
        [.. conditions.SelectMany(condition => labels.Quantities.Select(label => label.In(condition)))];

    /// <param name="prior">It has no draws of a parameter whose prior is flat.</param>
    public IReadOnlyList<Marginal> Marginals(Draws posterior, Draws prior)
    {
        List<Marginal> marginals = [];
        foreach (var (title, label, key) in Sampled())
        {
            var quantity = Wording.Shown(label);
            var draws = new ParameterDraws(posterior[key], prior.GetValueOrDefault(key), TruthOf(key));
            marginals.Add(new Marginal(title, quantity.Symbol, quantity.Unit, draws));
        }

        return marginals;
    }

    public IReadOnlyList<ActiveFractionDraws> ActiveFractions(Draws posterior)
    {
        List<ActiveFractionDraws> fractions = [];
        foreach (var condition in conditions)
        {
            var key = ActiveFractionKey(condition);
            fractions.Add(new ActiveFractionDraws(Title(condition), posterior[key], TruthOf(key)));
        }

        return fractions;
    }

    /// <param name="posterior">The chains' draws, one chain after another.</param>
    public Figure Traces(Draws posterior, int chainLength, IReadOnlyDictionary<string, Estimate> estimates)
    {
        List<ParameterTrace> traces = [];
        foreach (var (title, label, key) in Sampled())
        {
            var symbol = Wording.Shown(label).Symbol;
            var chains = posterior[key].Chunk(chainLength).ToArray();
            traces.Add(new ParameterTrace(title, symbol, label.Unit, chains, estimates[key].Rhat, estimates[key].Ess));
        }

        return TracesFigure.From(traces);
    }

    /// <summary>The headline quantities side by side, but for the active fraction, which has its own figure.</summary>
    public Figure Conditions(IReadOnlyDictionary<string, Estimate> estimates)
    {
        ComparedValue ValueOf(string key)
        {
            var estimate = estimates[key];
            return new ComparedValue(estimate.Median, estimate.Q05, estimate.Q95, estimate.Identified, TruthOf(key));
        }

        List<(ShownQuantity Quantity, ComparedValue[] Values)> columns = [];
        foreach (var label in labels.Headlines().Where(label => label.Name != DerivedQuantity.ActiveFraction))
        {
            var values = conditions.Select(condition => ValueOf(label.In(condition))).ToArray();
            columns.Add((Wording.Shown(label), values));
        }

        return ConditionsFigure.From(conditions, columns);
    }

    /// <param name="vague">Draws under the vaguer prior.</param>
    public Figure Ridge(Draws posterior, Draws vague)
    {
        RidgeAxis Along(string condition, QuantityLabel label) =>
            new(Wording.Shown(label), posterior[label.In(condition)], vague.GetValueOrDefault(label.In(condition), []));

        List<RidgeView> views = [];
        foreach (var condition in conditions)
        {
            foreach (var pair in labels.RidgeViews)
            {
                var x = labels.Find(pair.X)!;
                var y = labels.Find(pair.Y)!;
                views.Add(new RidgeView(Title(condition), Along(condition, x), Along(condition, y)));
            }
        }

        return RidgeFigure.From(views);
    }

    public Figure Inheritance(
        string channel,
        IntensityScale scale,
        IEnumerable<(string Condition, Origins Origins)> shown,
        IReadOnlyDictionary<string, Estimate> estimates
    )
    {
        static PlottedEstimate Plotted(Origins.Point point) =>
            new(point.Fluorescence, point.Median, point.Q05, point.Q95);

        List<ActiveCurve> curves = [];
        foreach (var (condition, origins) in shown)
        {
            var identified = estimates[ActiveFractionKey(condition)].Identified;
            var points = origins.ActiveCurve.Select(Plotted).ToArray();
            curves.Add(new ActiveCurve(Title(condition), origins.Gate, identified, points));
        }

        return InheritanceFigure.From(Axes.Of(channel, scale), curves);
    }

    /// <summary>A condition's name, marked where its kinetics are no findings.</summary>
    private string Title(string condition)
    {
        var geneSwitches = labels.Find(DerivedQuantity.ActiveFraction) is not null;
        return verdicts[condition] switch
        {
            SwitchingVerdict.NoModelFits => $"{condition} (no model fits)",
            SwitchingVerdict.NotNeeded when geneSwitches => $"{condition}, if it switches",
            _ => condition,
        };
    }

    /// <summary>Which conditions the shared parameters belong to. It is empty where they belong to all.</summary>
    private string SharedTitle()
    {
        var needingSwitching = verdicts.Values.Count(verdict => verdict == SwitchingVerdict.Needed);
        if (verdicts.Count == 1 || needingSwitching == verdicts.Count)
        {
            return "";
        }

        return needingSwitching > 0 ? "Where switching is needed" : $"{verdicts.Keys.First()} alone";
    }

    private double? TruthOf(string key) => truths.TryGetValue(key, out var truth) ? truth : null;

    private static string ActiveFractionKey(string condition) =>
        QuantityLabel.KeyOf(condition, DerivedQuantity.ActiveFraction, isShared: false);
}
