namespace FlowKin.Reproduction;

/// <summary>The values that Pessoa et al. report.</summary>
internal static class Published
{
    /// <summary>The signal per fluorophore, ξ.</summary>
    public const double Xi = 0.0533;

    /// <summary>Per hour.</summary>
    public const double HighStressDilution = 0.12;

    public static IReadOnlyList<(string Condition, double Fraction)> ActiveFractions { get; } =
    [("high_stress", 0.05), ("low_stress", 0.02)];

    /// <summary>Their ABC prior, in logarithms: β per hour, then λact and λina per cycle, then σ.</summary>
    public static IReadOnlyDictionary<string, (double Mean, double Sd)[]> AbcPrior { get; } =
        new Dictionary<string, (double, double)[]>
        {
            ["high_stress"] = [(13.2, 0.915), (-0.2, 0.5), (2.5, 1.192), (-1.4, 0.5)],
            ["low_stress"] = [(13.2, 0.915), (-2.2, 0.5), (1.4, 1.132), (-2.8, 0.714)],
        };
}
