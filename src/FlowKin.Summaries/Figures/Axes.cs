using FlowKin.Flows;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Summaries.Figures;

internal static class Axes
{
    /// <summary>The axis on which the fit itself sees the readings.</summary>
    public static FluorescenceAxis Of(string channel, IntensityScale scale) =>
        new(channel, scale.Cofactor is { } cofactor ? Scale.Asinh(cofactor) : Scale.Log);
}
