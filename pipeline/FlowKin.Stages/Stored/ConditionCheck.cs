using FlowKin.Fitting;

namespace FlowKin.Stages.Stored;

/// <param name="Fit">The KS distance from the cells to fresh simulations.</param>
/// <param name="Replicates">That between the two replicates that differ most. Null with only one.</param>
/// <param name="Brightness">How far the cells' distribution lies above the control's. Null without a control.</param>
/// <param name="Pressed">The coordinates along which the draws meet the edge of the training region.</param>
/// <param name="Draws">The posterior draws that the cells were simulated at.</param>
internal sealed record ConditionCheck(
    ConditionCheck.Distance Fit, ConditionCheck.Distance? Replicates, ConditionCheck.Distance? Brightness,
    double FlowError, double FlowErrorNoise, Widening Widening, double DimStrays, double BrightStrays, IReadOnlyList<string> Pressed, double[][] Draws)
{
    /// <param name="Allowed">What chance would exceed one time in a hundred.</param>
    internal sealed record Distance(double Ks, double Allowed);
}
