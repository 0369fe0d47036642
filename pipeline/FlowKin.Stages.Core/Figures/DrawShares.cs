using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Stored;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

/// <summary>Each course's bright, active and locked shares, beside its gene.</summary>
internal sealed record DrawShares(
    string Channel,
    IReadOnlyList<ConditionSources> Courses,
    ThresholdSources Threshold,
    StoredEstimates Estimates
) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var threshold = Threshold.Load(context);
        var chains = Estimates.ChainsByCondition(context);
        var courses = Courses.Select(course =>
            course.Load(context, threshold) with
            {
                Chains = chains.GetValueOrDefault(course.Design.Name),
            }
        );
        return SharePlots.Of(Channel, courses, Estimates.Read(context));
    }

    protected override Figure Narrow(Figure figure) => Layouts.InOneColumn(figure);
}
