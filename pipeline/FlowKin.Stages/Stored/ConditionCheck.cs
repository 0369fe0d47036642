namespace FlowKin.Stages.Stored;

/// <param name="Pressed">The coordinates along which the draws meet the edge of the training region.</param>
/// <param name="Draws">The posterior draws that the cells were simulated at.</param>
internal sealed record ConditionCheck(
    double Ks, double FlowError, double FlowErrorNoise, double DimStrays, double BrightStrays, IReadOnlyList<string> Pressed, double[][] Draws);
