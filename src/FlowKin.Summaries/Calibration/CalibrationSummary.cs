using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;

namespace FlowKin.Summaries;

/// <summary>calibration.json. docs/calibration.md defines each field.</summary>
internal sealed record CalibrationSummary(
    int Format,
    bool Synthetic,
    IReadOnlyList<StudyCoverage> Studies,
    SwitchingStudy? Switching,
    CourseStudy? Courses,
    ContrastStudy? Contrasts = null,
    WashoutStudy? Washouts = null,
    TwoPeakStudy? TwoPeaks = null
)
{
    /// <summary>A study that had no experiments is null.</summary>
    /// <param name="contrasts">Those of each experiment.</param>
    public static CalibrationSummary Of(
        Outcome[] outcomes,
        JudgedExperiment[] switching,
        JudgedCourse[] courses,
        IReadOnlyList<Contrast>[] contrasts,
        JudgedWashout[] washouts,
        JudgedTwoPeaks[] twoPeaks
    ) =>
        new(
            Summary.CurrentFormat,
            Synthetic: true,
            Studies: StudyCoverage.Of(outcomes),
            Switching: switching.Length > 0 ? SwitchingStudy.Of(switching) : null,
            Courses: courses.Length > 0 ? CourseStudy.Of(courses) : null,
            Contrasts: contrasts.Length > 0 ? ContrastStudy.Of(contrasts, DerivedQuantity.MeanProduction) : null,
            Washouts: washouts.Length > 0 ? WashoutStudy.Of(washouts) : null,
            TwoPeaks: twoPeaks.Length > 0 ? TwoPeakStudy.Of(twoPeaks) : null
        );
}
