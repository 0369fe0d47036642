using FlowKin.Kinetics.Models;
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
    public IReadOnlyList<(int Axis, bool Upper)> PressedFaces(IReadOnlyList<double[]> draws)
    {
        var tolerated = Tolerated * draws.Count;
        List<(int Axis, bool Upper)> faces = [];
        for (var axis = 0; axis < Bounds.Lower.Length; axis++)
        {
            var margin = Margin * Bounds.Width(axis);
            if (draws.Count(draw => draw[axis] - Bounds.Lower[axis] < margin) > tolerated)
            {
                faces.Add((axis, Upper: false));
            }

            if (draws.Count(draw => Bounds.Upper[axis] - draw[axis] < margin) > tolerated)
            {
                faces.Add((axis, Upper: true));
            }
        }

        return faces;
    }

    /// <param name="draws">In the model's own parameters.</param>
    internal IReadOnlyList<string> PressedCoordinates(KineticModel model, IReadOnlyList<double[]> draws)
    {
        var points = AlongRidge ? [.. draws.Select(draw => model.ToRidge(draw))] : draws;
        var names = AlongRidge ? model.RidgeNames : model.ParameterNames;
        return [.. PressedFaces(points).Select(face => names[face.Axis]).Distinct()];
    }
}
