using FlowKin.Fitting.Estimates;
using FlowKin.Summaries;

namespace FlowKin.Stages.Tests;

/// <summary>
/// Holds estimates to the truth. A tolerance is a distance between logarithms, and so a relative one. It is four
/// standard errors, which follow from the number of events alone.
/// </summary>
internal static class Recovery
{
    /// <summary>
    /// For what the cells' mean gives. Their coefficient of variation is about 1, and gates, sizes and the control
    /// may double its error.
    /// </summary>
    public static double OfMean(int events) => 4 * 2 / Math.Sqrt(events);

    /// <summary>
    /// For what their shape gives, such as a rate or β. That rests on third and fourth moments, whose errors are
    /// some three times the mean's.
    /// </summary>
    public static double OfShape(int events) => 3 * OfMean(events);

    public static void AssertRecovered(Summary summary, double tolerance, params (string Key, double Truth)[] truths) =>
        Assert.All(truths, truth => AssertRecovered(summary.Parameters[truth.Key], truth.Truth, tolerance));

    /// <summary>
    /// The interval may reach twice as far as the median, so a vague answer fails as a wrong one does.
    /// </summary>
    public static void AssertRecovered(Estimate estimate, double truth, double tolerance)
    {
        Assert.True(estimate.Identified, $"Not identified: {estimate}");
        AssertNear(truth, estimate.Median, tolerance);
        AssertNear(truth, estimate.Q05, 2 * tolerance);
        AssertNear(truth, estimate.Q95, 2 * tolerance);
    }

    public static void AssertNear(double expected, double actual, double tolerance) =>
        Assert.InRange(actual, expected * Math.Exp(-tolerance), expected * Math.Exp(tolerance));
}
