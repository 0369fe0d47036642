using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Stored;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

/// <summary>Reads some conditions' estimates and draws, as the figures take them.</summary>
/// <param name="Truths">What stand-in files were made with, by the keys of summary.json.</param>
internal sealed record PosteriorView(
    StoredEstimates Estimates,
    IReadOnlyList<string> Conditions,
    IReadOnlyDictionary<string, double> Truths
)
{
    /// <summary>
    /// Whether a condition that shares no β shows its own. The paper's figures have only the experiment's.
    /// </summary>
    public bool ShowsOwnBetas { get; init; }

    /// <summary>The columns of these keys, as far as the table has them.</summary>
    public static Dictionary<string, double[]> DrawsIn(Table table, IEnumerable<string> keys) =>
        keys.Distinct().Where(table.Has).ToDictionary(key => key, key => table.Shared<double>(key));

    public PosteriorPlots Plots(TaskContext context) =>
        new(Estimates.Labels(context), Estimates.Verdicts(context), Conditions, Truths)
        {
            Sharing = ShowsOwnBetas ? Estimates.Beta(context) : null,
        };

    public IReadOnlyList<SampledParameter> Sampled(TaskContext context) => Plots(context).Sampled();

    public IReadOnlyList<Marginal> Marginals(TaskContext context)
    {
        var plots = Plots(context);
        var keys = plots.SampledKeys();
        var posterior = DrawsIn(Estimates.Posterior(context, keys), keys);
        var prior = DrawsIn(Estimates.Prior(context, keys), keys);
        return plots.Marginals(posterior, prior);
    }

    public IReadOnlyList<ActiveFractionDraws> ActiveFractions(TaskContext context)
    {
        var plots = Plots(context);
        var keys = plots.ActiveFractionKeys();
        return plots.ActiveFractions(DrawsIn(Estimates.Posterior(context, keys), keys));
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
        var plots = View.Plots(context);
        var keys = plots.SampledKeys();
        var table = View.Estimates.Posterior(context, [.. keys, "draw"]);
        var chainLength = table.Shared<int>("draw").Max();
        return plots.Traces(PosteriorView.DrawsIn(table, keys), chainLength, View.Estimates.Read(context));
    }
}

internal sealed record DrawConditions(PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => View.Plots(context).Conditions(View.Estimates.Read(context));
}

internal sealed record DrawRidge(PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var plots = View.Plots(context);
        var keys = plots.AllKeys();
        var posterior = PosteriorView.DrawsIn(View.Estimates.Posterior(context, keys), keys);
        var vague = PosteriorView.DrawsIn(View.Estimates.Vague(context, keys), keys);
        return plots.Ridge(posterior, vague);
    }
}

internal sealed record DrawInheritance(
    string Channel,
    IReadOnlyList<Named<StoredCheck>> Conditions,
    PosteriorView View,
    StoredBackground Background
) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var scale = Background.Read(context).Flow.Scale;
        var origins =
            from condition in Conditions
            let traced = condition.Stored.Read(context).Origins
            where traced is not null
            select (condition.Name, traced);
        return View.Plots(context).Inheritance(Channel, scale, origins, View.Estimates.Read(context));
    }
}
