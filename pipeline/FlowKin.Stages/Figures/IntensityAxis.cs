using FlowKin.Flows;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Stages.Figures;

internal static class IntensityAxis
{
    /// <summary>The flow's own axis.</summary>
    public static FluorescenceAxis Of(string channel, IntensityScale scale) => new(channel, scale.Cofactor is { } cofactor ? Scale.Asinh(cofactor) : Scale.Log);
}
