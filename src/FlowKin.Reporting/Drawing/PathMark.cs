using OxyPlot;

namespace FlowKin.Reporting.Drawing;

/// <summary>A path in SVG's notation, with dash lengths in pixels.</summary>
internal sealed record PathMark(OxyRect? Clip, string Path, OxyColor Fill, OxyColor Stroke, double Thickness, double[] Dashes, bool RoundCaps)
    : Mark(Clip);
