using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

/// <param name="Place">Among all the conditions of the fit.</param>
internal sealed record CheckedCondition(ConditionSettings Settings, int Place, StoredCheck Check);

internal sealed record DrawFit(string Channel, IReadOnlyList<CheckedCondition> Conditions, StoredCells Control, StoredLikelihoods Likelihoods) : DrawFigure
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
            return new ConditionFit(own.Settings.Name, Shown(condition.SortedCells), Shown(own.Check.Simulated(context)), intensity => cdf(intensity / rescale), check.Fit.Ks);
        });
        return new ExperimentFit(AxisOf(Channel, first.Simulator.Load(context).Scale), first.LoadControl(context, Control), [.. fits])
        {
            Likelihood = Likelihoods is StoredLaws ? "exact law" : "flow",
        };
    }

    protected override Figure Draw(TaskContext context) => FitFigure.From(Read(context));
}
