namespace FlowKin.Kinetics;

/// <summary>All that a simulator needs. Time is in mean cell cycles.</summary>
/// <param name="Production">β, proteins made per cycle while the gene is active.</param>
public readonly record struct CellKinetics(double Production, Switching Switching, CellCycle Cycle);
