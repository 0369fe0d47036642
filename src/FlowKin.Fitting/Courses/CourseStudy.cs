using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Courses;

/// <summary>One simulated course, and the pipeline's answer.</summary>
/// <param name="Undecided">Whether it said that the data cannot choose.</param>
internal sealed record JudgedCourse(
    IReadOnlyList<Change> Truth,
    bool Switches,
    Story Chosen,
    bool Undecided,
    IReadOnlyList<JudgedClaim> Claims
)
{
    public bool IsRight() => Chosen.Changes.SequenceEqual(Truth);
}

/// <summary>How often a course's answer is true: "courses" in calibration.json.</summary>
/// <param name="Right">Those whose best-supported change is the true one.</param>
/// <param name="ConfidentlyWrong">Those that name another, and no alternative.</param>
internal sealed record CourseStudy(
    Tally Right,
    Tally ConfidentlyWrong,
    ClaimRecord All,
    IReadOnlyDictionary<string, ClaimRecord> Quantities
)
{
    public bool Passes => Right.Share >= 0.85 && All.Intervals.Share >= 0.83;

    public static CourseStudy Of(IReadOnlyList<JudgedCourse> courses) =>
        new(
            Tally.Over(courses.Select(course => course.IsRight())),
            Tally.Over(courses.Select(course => !course.IsRight() && !course.Undecided)),
            ClaimRecord.Over([.. courses.SelectMany(course => course.Claims)]),
            ClaimRecord.ByQuantity(courses.SelectMany(course => course.Claims))
        );

    /// <summary>Per hour, and NaN for what the true gene lacks.</summary>
    public static IEnumerable<(string Name, double Value)> Truths(
        Response response,
        double delay,
        double cycleHours,
        double volume
    )
    {
        var (before, after, variation) = response;
        var (perHour, ofStep) = (
            before.Switching == Switching.AlwaysOn ? double.NaN : 1 / cycleHours,
            before == after ? double.NaN : 1
        );
        return
        [
            (DerivedQuantity.MeanProduction, volume * before.MeanProduction / cycleHours),
            (DerivedQuantity.ActiveFraction, before.Switching.ActiveFraction),
            ("lambda_act", perHour * before.Switching.Activation),
            ("lambda_ina", perHour * before.Switching.Inactivation),
            (CourseModel.Delay, ofStep * delay),
            (CourseShape.ResponseVariation.Name, ofStep * variation),
            (CourseModel.FoldChange, after.MeanProduction / before.MeanProduction),
            (CourseModel.After + "lambda_act", perHour * after.Switching.Activation),
            (CourseModel.After + "lambda_ina", perHour * after.Switching.Inactivation),
            (CourseModel.After + DerivedQuantity.MeanProduction, volume * after.MeanProduction / cycleHours),
            (CourseModel.After + "loss_rate", after.Loss / cycleHours),
        ];
    }
}
