using FlowKin.Fitting.Estimates;

namespace FlowKin.Summaries;

internal static class EstimateLookup
{
    /// <summary>Null where the condition's model lacks the quantity.</summary>
    public static Estimate? Find(
        this IReadOnlyDictionary<string, Estimate> estimates,
        string condition,
        string quantity
    ) => estimates.GetValueOrDefault(QuantityLabel.KeyOf(condition, quantity, isShared: false));

    /// <summary>Whether the data give its value, or at least a bound.</summary>
    public static bool IsKnown(this Estimate estimate) => estimate.Identified || estimate.HasBound();
}
