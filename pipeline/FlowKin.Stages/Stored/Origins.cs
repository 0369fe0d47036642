using FlowKin.Inference.Diagnostics;

namespace FlowKin.Stages.Stored;

/// <summary>A condition's "inheritance" in summary.json. docs/results.md defines each field.</summary>
internal sealed record Origins(double Gate, Interval? InheritedShare, Interval GatedOn, double GatedOnObserved, IReadOnlyList<Origins.Point> ActiveCurve)
{
    internal sealed record Point(double Fluorescence, double Median, double Q05, double Q95);
}
