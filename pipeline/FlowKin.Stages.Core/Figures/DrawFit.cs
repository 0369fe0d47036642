using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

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
        var gain = first.Simulator.Instrument!.Gain(context);
        var fits = Conditions.Select(own =>
        {
            var (condition, check) = (own.Settings.Load(context), own.Check.Read(context));
            // Conditions from different days are shown in the units of the first.
            var rescale = gain / own.Settings.Simulator.Instrument!.Gain(context);
            double[] Shown(double[] readings) => Array.ConvertAll(readings, reading => reading * rescale);
            var cdf = Likelihoods.Read(context, own.Place).Cdf(condition, check.Draws);
            return new ConditionFit(
                own.Settings.Name,
                Shown(condition.SortedCells),
                Shown(own.Check.Simulated(context)),
                intensity => cdf(intensity / rescale),
                check.Fit.Ks
            );
        });
        return new ExperimentFit(
            AxisOf(Channel, first.Simulator.Load(context).Scale),
            first.Control is null ? [] : first.LoadControl(context),
            [.. fits]
        )
        {
            Likelihood = Likelihoods is StoredLaws ? "exact law" : "flow",
        };
    }

    protected override Figure Draw(TaskContext context) => FitFigure.From(Read(context));
}

internal sealed record DrawAnswer(string Channel, IReadOnlyList<CheckedCondition> Conditions) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var first = Conditions[0].Settings.Simulator;
        var explained = Conditions.Select(own =>
        {
            var rescale = first.Instrument!.Gain(context) / own.Settings.Simulator.Instrument!.Gain(context);
            double[] Shown(double[] readings) => Array.ConvertAll(readings, reading => reading * rescale);
            var gene = own.Settings.Contest!.Gene(context) is [_, ..] alone ? alone : own.Check.Simulated(context);
            var verdict = own.Check.Read(context).Comparison.Switching();
            return new ExplainedCells(
                own.Settings.Name,
                Wording.Finding(verdict),
                Shown(own.Settings.Cells!.Readings(context)),
                Shown(gene),
                Shown(own.Settings.Contest!.Rival(context))
            );
        });
        var channel = first.Size?.Read(context) == Sizing.Scatter ? $"{Channel} at mean size" : Channel;
        return AnswerFigure.From(AxisOf(channel, first.Load(context).Scale), $"{first.Gene} gene", [.. explained]);
    }

    protected override Figure Narrow(Figure figure) => AnswerFigure.Narrow(figure);
}
