using FlowKin.Engine;
using FlowKin.Paper.Simulations;
using FlowKin.Reporting;
using FlowKin.Stages.Figures;

namespace FlowKin.Paper.Figures;

internal sealed record DrawOverview(StoredFamily Family) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => OverviewFigure.From(Family.Read(context));
}

internal sealed record DrawTrajectories(StoredTrajectories Trajectories) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => TrajectoriesFigure.From(Trajectories.Read(context));
}

internal sealed record DrawAlwaysOn(StoredAlwaysOn Cells) : DrawFigure
{
    protected override Figure Draw(TaskContext context) => AlwaysOnFigure.From(Cells.Read(context));
}
