namespace FlowKin.Kinetics.Models;

/// <summary>A reported value, with what its unit is made of.</summary>
public readonly record struct Quantity(string Name, double Value, bool CountsProteins = false, bool IsRate = false);
