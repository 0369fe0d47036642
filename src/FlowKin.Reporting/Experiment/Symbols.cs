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
