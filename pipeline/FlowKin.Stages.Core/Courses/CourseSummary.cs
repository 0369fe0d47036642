using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Comparing;
using FlowKin.Stages.Planning;
using FlowKin.Summaries;
using MathNet.Numerics.Statistics;

namespace FlowKin.Stages.Courses;

internal static class CourseSummary
{
    /// <summary>In nats a cell. Beyond it, the flow is about as far from its simulator as a real course is from any step.</summary>
    private const double LargestFlowError = 5e-3;

    public static ConditionSummary Of(TaskContext context, CourseFit course, SizeSummary? size)
    {
        var (contest, check) = (course.Stories.Contest(context), course.Stories.Check(context));
        var (comparison, cleaning) = (
            contest.Comparison(),
            course.Tubes.Select(tube => tube.Cleaned.Stored.Cleaning(context)).ToArray()
        );
        SampleSummary[] samples =
        [
            .. check.Samples.Select(
                (own, index) =>
                    new SampleSummary(
                        course.Settings.Samples[index].Hour,
                        cleaning[index].Kept,
                        own.Ks,
                        own.FlowError,
                        own.Brightness,
                        course.Tubes[index].Raw.Readings(context).Median(),
                        course.Tubes[index].Division?.Sizes(context).Average() ?? 1
                    )
            ),
        ];
        var (kept, error, verdict) = (
            cleaning.Sum(own => own.Kept),
            samples.Average(own => own.FlowError),
            comparison.Switching()
        );
        var found = new FitVerdict(
            verdict != SwitchingVerdict.NoModelFits,
            LikeControl: false,
            comparison.IsNearlyAlwaysOn(),
            ReplicatesAgree: true,
            error <= LargestFlowError,
            IsCutOff: false
        );
        return new(
            cleaning.Sum(own => own.Events),
            kept,
            samples.Select(own => own.Ks).Median(),
            ReplicateKs: null,
            cleaning.Sum(own => own.Mean * own.Kept) / kept,
            cleaning[0]
                .Rejected.Keys.ToDictionary(reason => reason, reason => cleaning.Sum(own => own.Rejected[reason])),
            found,
            error,
            check.Samples.Average(own => own.FlowErrorNoise) / Math.Sqrt(samples.Length),
            LawError: 0,
            check.Widening,
            check.DimStrays,
            check.BrightStrays,
            Inheritance: null,
            verdict,
            comparison.Scores(),
            size
        )
        {
            Samples = samples,
            Changed = found.Fits ? contest.Chosen().Story.Changes : [],
            Alternatives = found.Fits ? contest.Alternatives() : [],
            Stories =
            [
                .. contest.Fits.Select(own => new StorySummary(own.Story.Model, own.Story.Changes, own.Fit.Deviance)),
            ],
        };
    }
}
