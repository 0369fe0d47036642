using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

/// <param name="Place">Among all the conditions of the fit.</param>
internal sealed record CheckedCondition(ConditionSettings Settings, int Place, StoredCheck Check);

internal sealed record DrawFit(
    string Channel,
    IReadOnlyList<CheckedCondition> Conditions,
    StoredLikelihoods Likelihoods
) : DrawFigure
{
    public ExperimentFit Read(TaskContext context)
    {
        var first = Conditions[0].Settings;
        return FitPlots.Fit(
            Channel,
            first.Simulator.Load(context).Scale,
            control: first.Control is null ? [] : first.LoadControl(context),
            conditions: [.. Conditions.Select(condition => Read(context, condition))],
            isExactLaw: Likelihoods is StoredLaws
        );
    }

    protected override Figure Draw(TaskContext context) => FitFigure.From(Read(context));

    private FittedReadings Read(TaskContext context, CheckedCondition stored)
    {
        var condition = stored.Settings.Load(context);
        var check = stored.Check.Read(context);
        return new FittedReadings(
            stored.Settings.Name,
            Gain: stored.Settings.Simulator.Instrument!.Gain(context),
            Cells: condition.SortedCells,
            Simulated: stored.Check.Simulated(context),
            Cdf: Likelihoods.Read(context, stored.Place).Cdf(condition, check.Draws),
            check.Fit.Ks
        );
    }
}

internal sealed record DrawAnswer(string Channel, IReadOnlyList<CheckedCondition> Conditions) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var simulator = Conditions[0].Settings.Simulator;
        return FitPlots.Answer(
            Channel,
            simulator.Load(context).Scale,
            simulator.Gene,
            conditions: [.. Conditions.Select(condition => Read(context, condition))],
            dividedBySize: simulator.Size?.Read(context) == Sizing.Scatter
        );
    }

    protected override Figure Narrow(Figure figure) => AnswerFigure.Narrow(figure);

    private static ExplainedReadings Read(TaskContext context, CheckedCondition stored)
    {
        var settings = stored.Settings;
        var switching = stored.Check.Read(context).Comparison.Switching();
        var geneAlone = settings.Contest!.Gene(context);
        return new ExplainedReadings(
            settings.Name,
            Verdict: Wording.Finding(switching),
            Gain: settings.Simulator.Instrument!.Gain(context),
            Cells: settings.Cells!.Readings(context),
            Gene: geneAlone.Length > 0 ? geneAlone : stored.Check.Simulated(context),
            Rival: settings.Contest.Rival(context)
        );
    }
}
