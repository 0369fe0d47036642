using OxyPlot;

namespace FlowKin.Reporting.Drawing;

/// <summary>A line of text whose baseline starts at <paramref name="Origin"/>, turned clockwise about that point.</summary>
internal sealed record TextMark(OxyRect? Clip, ScreenPoint Origin, double Degrees, IReadOnlyList<TextRun> Runs, OxyColor Colour, bool Bold)
    : Mark(Clip);
