using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>
/// Where a flow was trained: a box in the model's ridge coordinates or in its own parameters, less whatever the prior
/// rules out. A face that lies beyond the prior's bounds is never met.
/// </summary>
public sealed record TrainingRegion(Box Bounds, bool AlongRidge)
{
    /// <summary>A draw within this share of the box's width from a face is at that face.</summary>
    private const double Margin = 0.02;

    /// <summary>A face is pressed when more than this share of the draws are at it or beyond.</summary>
    private const double Tolerated = 0.005;

    /// <summary>Each pressed face, as its axis and whether it is the upper one.</summary>
    /// <param name="draws">In the region's own coordinates.</param>
    public IReadOnlyList<(int Axis, bool Upper)> PressedFaces(IReadOnlyList<double[]> draws) =>
    [
        .. from axis in Enumerable.Range(0, Bounds.Lower.Length)
           from upper in (bool[])[false, true]
           let atFace = draws.Count(draw => (upper ? Bounds.Upper[axis] - draw[axis] : draw[axis] - Bounds.Lower[axis]) < Margin * Bounds.Width(axis))
           where atFace > Tolerated * draws.Count
           select (axis, upper),
    ];
}
