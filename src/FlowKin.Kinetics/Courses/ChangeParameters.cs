using FlowKin.Kinetics.Models;

namespace FlowKin.Kinetics.Courses;

/// <summary>
/// The parameters of a change, under the exact law. Their bounds lie beyond anything that a cytometer can show. A
/// flow has far narrower ones, in <see cref="CourseShape"/>.
/// </summary>
internal static class ChangeParameters
{
    public static ModelParameter ResponseVariation { get; } = CourseShape.ResponseVariation with { Highest = 2 };

    /// <summary>A treatment can turn a switch that hardly ever happens into one that takes minutes.</summary>
    public static ModelParameter SizeOf(Change change)
    {
        var size = CourseShape.SizeOf(change);
        return change switch
        {
            Change.Loss => size with { Lowest = 1e-3, Highest = 1e4 },
            Change.Production => size with { Lowest = 1e-5, Highest = 1e5 },
            _ => size with { Lowest = 1e-6, Highest = 1e6, Prior = new(LogMean: 0, LogSd: 3.5) },
        };
    }

    /// <summary>
    /// A treatment whose effect outlasts it by many cycles, and by most of the recovery that was watched, has left a
    /// memory. So a gene that cannot lock may not pass one off as a delay.
    /// </summary>
    public static ModelParameter WashoutDelay(CourseDesign design, GeneModel model)
    {
        const double PlausibleCycles = 4;
        var cycleHours = model.Culture.Clock.CycleLength(new CellCycle(Variation: 0, Division.Symmetric));
        var longest = Math.Max(design.LongestRecovery / 3, PlausibleCycles * cycleHours);
        var withinTheCourse = DelayUpTo(CourseModel.WashoutDelay, Math.Max(design.LastHour, 0.1));
        var bounded = withinTheCourse with
        {
            Highest = Math.Clamp(longest, 50 * withinTheCourse.Lowest, withinTheCourse.Highest),
        };
        return model.Switches && !model.CanLock ? bounded : withinTheCourse;
    }

    public static ModelParameter DelayUpTo(string name, double lastHour) =>
        new(name, "In hours.", lastHour / 500, lastHour, new DefaultPrior(Math.Log(lastHour / 10), LogSd: 2));
}
