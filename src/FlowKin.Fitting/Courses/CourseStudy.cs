using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Courses;

/// <summary>The model and the change that were chosen for a simulated course.</summary>
internal sealed record ChosenChange(string Model, IReadOnlyList<Change> Changes);

/// <summary>One simulated course, and the pipeline's answer.</summary>
/// <param name="Undecided">Whether it said that the data cannot choose.</param>
internal sealed record JudgedCourse(
    IReadOnlyList<Change> Truth,
    bool Switches,
    ChosenChange Chosen,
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

    public static CourseStudy Of(IReadOnlyList<JudgedCourse> courses)
    {
        JudgedClaim[] claims = [.. courses.SelectMany(course => course.Claims)];
        return new CourseStudy(
            Right: Tally.Over(courses.Select(course => course.IsRight())),
            ConfidentlyWrong: Tally.Over(courses.Select(course => !course.IsRight() && !course.Undecided)),
            ClaimRecord.Over(claims),
            ClaimRecord.ByQuantity(claims)
        );
    }

    /// <summary>Per hour, and NaN for what the true gene lacks.</summary>
    public static IEnumerable<(string Name, double Value)> Truths(
        Response response,
        double delay,
        double cycleHours,
        double volume
    )
    {
        var (before, after, variation) = response;
        double OfSwitching(double perCycle) =>
            before.Switching == Switching.AlwaysOn ? double.NaN : perCycle / cycleHours;
        double OfStep(double value) => before == after ? double.NaN : value;

        return
        [
            (DerivedQuantity.MeanProduction, volume * before.MeanProduction / cycleHours),
            (DerivedQuantity.ActiveFraction, before.Switching.ActiveFraction),
            ("lambda_act", OfSwitching(before.Switching.Activation)),
            ("lambda_ina", OfSwitching(before.Switching.Inactivation)),
            (CourseModel.Delay, OfStep(delay)),
            (CourseShape.ResponseVariation.Name, OfStep(variation)),
            (CourseModel.FoldChange, after.MeanProduction / before.MeanProduction),
            (CourseModel.After + "lambda_act", OfSwitching(after.Switching.Activation)),
            (CourseModel.After + "lambda_ina", OfSwitching(after.Switching.Inactivation)),
            (CourseModel.After + DerivedQuantity.MeanProduction, volume * after.MeanProduction / cycleHours),
            (CourseModel.After + "loss_rate", after.Loss / cycleHours),
        ];
    }
}
