namespace FlowKin.Reporting.Experiment;

/// <summary>The model's parameters as the paper writes them.</summary>
public static class Symbols
{
    public static Label Production => "β";

    public static Label Activation => Label.Subscript("λ", "act");

    public static Label Inactivation => Label.Subscript("λ", "ina");

    public static Label CycleVariation => "σ";

    public static string Per(TimeUnit unit) => unit == TimeUnit.Hour ? "per hour" : "per cycle";
}

public enum TimeUnit
{
    Hour,
    Cycle,
}

/// <summary>The channel's name, and the scale on which its intensities are binned and drawn.</summary>
public sealed record FluorescenceAxis(string Channel, Scale Scale)
{
    internal static Axis Density { get; } = new("density", "per decade");

    internal Axis Over(ValueRange range) => range.ToAxis(Channel, "a.u.");
}
