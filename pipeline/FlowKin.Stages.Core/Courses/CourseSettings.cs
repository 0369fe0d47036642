using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Courses;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Courses;

internal sealed record TimedCells(double Hour, ConditionSettings Cells);

/// <summary>The flow for one change, in a gene that switches or does not.</summary>
internal sealed record CourseFlow(bool Switches, IReadOnlyList<Change> Changes, StoredFlows Flow);

/// <summary>All that defines one time course of a fit.</summary>
/// <param name="Changes">Null to try each rate.</param>
internal sealed record CourseSettings(
    string Name,
    IReadOnlyList<TimedCells> Samples,
    IReadOnlyList<Change>? Changes,
    IReadOnlyList<CourseFlow> Flows
)
{
    public Course Load(TaskContext context, Workshop workshop)
    {
        var flows = Flows.Select(own => (own.Switches, own.Changes, own.Flow.Read(context, 0).Flow)).ToArray();
        return new(
            workshop.Map(Samples.Count, index =>
                CourseSample.Of(Samples[index].Hour, Samples[index].Cells.Load(context))
            ),
            (switches, changes) =>
                flows.First(own => own.Switches == switches && own.Changes.SequenceEqual(changes)).Flow
        );
    }
}
