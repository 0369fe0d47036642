using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Stages.Figures;

internal sealed record DrawActiveFractions(IReadOnlyList<string> Conditions, IReadOnlyDictionary<string, double> Truths) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => ActiveFractionFigure.From(new PosteriorColumns(context.Input("estimates"), Truths).ActiveFractions(Conditions));
}
