namespace FlowKin.Fitting;

/// <summary>What kind of number is observed for a cell.</summary>
public enum Readings
{
    /// <summary>Protein counts: whole numbers, zero included.</summary>
    Counts,

    /// <summary>Fluorescence, from which cleaning dropped the values at or below zero.</summary>
    Positive,

    /// <summary>Fluorescence of either sign.</summary>
    AnySign,
}
