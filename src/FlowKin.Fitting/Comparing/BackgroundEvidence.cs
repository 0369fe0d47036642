using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Comparing;

/// <summary>
/// Whether a condition's cells show their own background. Where they do not, a fitted one is only one more way to
/// shape the signal, and eats it. So model.background: auto fits none there, however much better that would look.
/// </summary>
internal static class BackgroundEvidence
{
    /// <summary>Of the cells of some sample, which must hold too little to hide their background.</summary>
    private const double LeastDimShare = 0.03;

    /// <summary>
    /// Without a control, cells that are less far below the bright ones may be the gene's basal level.
    /// </summary>
    private const double LeastRatio = 10;

    /// <summary>Dim cells that are so many times as bright as the control hold a signal, or need another control.</summary>
    private const double MostFactor = 3;

    private const int SimulatedCells = 3000;

    /// <summary>From the readings alone, before any fit.</summary>
    public static bool IsPossible(Course course)
    {
        static double OfDimCells(Sample sample) => Quantile(sample, LeastDimShare / 2);
        static bool IsNearTheControl(Sample sample)
        {
            var control = sample.Cells.Simulator.Detector.Background!;
            return OfDimCells(sample) < MostFactor * (Math.Max(control.Median, 0) + control.Width);
        }

        return course.Choices.HasControl
            ? course.Samples.Any(IsNearTheControl)
            : IsFarBelowTheBrightCells(course.Samples.Min(OfDimCells), course.Samples);
    }

    /// <summary>By the account of a candidate that has fitted one.</summary>
    public static bool IsShown(CourseModel model, double[] parameters, IReadOnlyList<Sample> samples, Rng random)
    {
        var hasControl = model.Background!.Guess is null;
        bool HasDimCells(Sample sample)
        {
            var measured = sample.Cells.Simulator.Detector;
            var fitted = model.DetectorAt(parameters, measured).Background!;
            var width = hasControl ? Math.Min(fitted.Width, measured.Background!.Width) : fitted.Width;
            var proteins = model.ExpectedProteins(parameters, sample.History, SimulatedCells, random);
            return proteins.Count(amount => amount * (measured.Xi ?? 1) < width) >= LeastDimShare * SimulatedCells;
        }

        var isDistinct = hasControl || IsFarBelowTheBrightCells(model.Background.MapAt(parameters).Shift, samples);
        return isDistinct && samples.Any(HasDimCells);
    }

    private static bool IsFarBelowTheBrightCells(double reading, IReadOnlyList<Sample> samples) =>
        LeastRatio * reading < samples.Max(sample => Quantile(sample, 0.9));

    private static double Quantile(Sample sample, double level) =>
        SortedArrayStatistics.Quantile(sample.Cells.SortedCells, level);
}
