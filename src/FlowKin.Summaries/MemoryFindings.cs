using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Summaries;

/// <summary>What followed a wash-out, in words.</summary>
internal static class MemoryFindings
{
    /// <summary>None for a course without a wash-out.</summary>
    public static IEnumerable<string> Of(Summary summary, string name)
    {
        var course = summary.Conditions[name];
        var words = TimeWording.Of(course);
        if (course.Changed!.Count > 0 && summary.Parameters.Find(name, CourseModel.WashoutDelay) is { } delay)
        {
            yield return $"A wash-out took effect {TimeWording.Delay(delay)}.";
        }

        if (course.Memory is null)
        {
            yield break;
        }

        if (summary.Parameters.Find(name, Quoted.Activation) is { } activation && activation.IsKnown())
        {
            var when = course.Changed.Contains(Change.Activation) ? "Untreated, silent" : "Silent";
            yield return $"{when} cells turn on at {words.Rate(activation)}.";
        }

        if (course.Memory == MemoryVerdict.NotNeeded)
        {
            yield return "Nothing shows that any cells stay silent for good.";
            yield break;
        }

        var locking = summary.Parameters.Find(name, CourseModel.After + Quoted.Locking);
        yield return locking is not null && locking.IsKnown()
            ? $"Some stay silent for good: during the treatment, silent cells lock at {words.Rate(locking)}."
            : "Some cells stay silent for good.";
    }
}
