namespace FlowKin.Stages.Stored;

/// <summary>An entry of "parameters" in summary.json. docs/results.md defines each field.</summary>
internal sealed record Estimate(
    double Median, double Q05, double Q95, double Rhat, double Ess, bool Identified, string Unit,
    double Contraction, double PriorShift, double? LowerBound, double? UpperBound);
