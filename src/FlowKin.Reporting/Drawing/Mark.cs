using OxyPlot;

namespace FlowKin.Reporting.Drawing;

/// <summary>One piece of ink. SVG and PNG are written from the same marks, so they cannot differ.</summary>
internal abstract record Mark(OxyRect? Clip);
