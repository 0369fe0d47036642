using OxyPlot;

namespace FlowKin.Reporting.Drawing;

internal sealed record Picture(double Width, double Height, IReadOnlyList<Mark> Marks);

/// <summary>One piece of ink. SVG and PNG are written from the same marks, so they cannot differ.</summary>
internal abstract record Mark(OxyRect? Clip);

/// <summary>A path in SVG's notation, with dash lengths in pixels.</summary>
internal sealed record PathMark(
    OxyRect? Clip,
    string Path,
    OxyColor Fill,
    OxyColor Stroke,
    double Thickness,
    double[] Dashes,
    bool RoundCaps
) : Mark(Clip);

/// <summary>
/// A line of text whose baseline starts at <paramref name="Origin"/>, turned clockwise about that point.
/// </summary>
internal sealed record TextMark(
    OxyRect? Clip,
    ScreenPoint Origin,
    double Degrees,
    IReadOnlyList<TextRun> Runs,
    OxyColor Colour,
    bool Bold
) : Mark(Clip);
