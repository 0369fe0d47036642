namespace FlowKin.Summaries;

// About the user's own gates.
internal static partial class Warnings
{
    public static Warning OfGateOnFittedChannel(string gate) =>
        new(
            "gate-on-fitted-channel",
            $"The {gate} cuts the distribution that is fitted. The fit takes the cells that are left for all of them, "
                + "so its verdict and rates may be biased. Choose the cells by scatter or by another colour."
        );

    /// <param name="removed">What those gates would have removed.</param>
    public static Warning OfReplacedGates(IEnumerable<string> removed) =>
        new(
            "automatic-gates-off",
            "experiment.gates chooses cells by scatter, so these automatic gates were off: "
                + $"{string.Join(", ", removed)}. To run one as well, name it under cleaning."
        );
}
