namespace FlowKin.Fitting;

/// <summary>How one condition's flow stood after a round's pilot chains.</summary>
/// <param name="Pressed">The coordinates along which the pilot met the edge of the training region.</param>
public sealed record RefinementRound(int Round, int Condition, double FlowError, Widening Widening, IReadOnlyList<string> Pressed, bool Retrained);
