namespace FlowKin.Reporting.Experiment;

/// <summary>The channel's name, and the scale on which its intensities are binned and drawn.</summary>
public sealed record FluorescenceAxis(string Channel, Scale Scale)
{
    internal static Axis Density { get; } = new("density", "per decade");

    internal Axis Over(ValueRange range) => range.ToAxis(Channel, "a.u.");
}
