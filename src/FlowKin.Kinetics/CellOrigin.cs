namespace FlowKin.Kinetics;

/// <summary>Where a cell's protein came from.</summary>
/// <param name="Expected">The mean of its Poisson protein count, given its history.</param>
/// <param name="Own">The part of that which it made since its birth. It inherited the rest.</param>
/// <param name="Active">Whether its gene is on now.</param>
public readonly record struct CellOrigin(double Expected, double Own, bool Active);
