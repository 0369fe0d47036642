using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Checks;

namespace FlowKin.Stages.Figures;

internal sealed record DrawPosteriors(IReadOnlyList<string> Conditions, Units Units, IReadOnlyDictionary<string, double> Truths) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => PosteriorsFigure.From(new PosteriorColumns(context.Input("estimates"), Truths).Rates(Conditions, Units));
}
