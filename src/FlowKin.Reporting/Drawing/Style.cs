using OxyPlot;

namespace FlowKin.Reporting.Drawing;

/// <summary>Sizes in pixels of 1/96 inch: the smallest text prints at 7.5 points.</summary>
internal static class Style
{
    public const double FigureTitleSize = 14;
    public const double PanelTitleSize = 12;
    public const double TextSize = 11;
    public const double SmallTextSize = 10;
    public const double FillOpacity = 0.4;

    public static OxyColor Ink => OxyColor.FromRgb(26, 26, 26);

    public static OxyColor FaintInk => OxyColor.FromRgb(85, 85, 85);

    public static OxyColor ToOxy(this Colour colour) =>
        OxyColor.FromArgb(colour.Alpha, colour.Red, colour.Green, colour.Blue);

    public static OxyColor ToFill(this Colour colour) => colour.WithOpacity(FillOpacity * colour.Alpha / 255).ToOxy();

    /// <summary>Lengths of ink and gap, in line widths.</summary>
    public static double[]? Pattern(this Dash dash) =>
        dash switch
        {
            Dash.Dashed => [4, 2.5],
            Dash.Dotted => [1, 2],
            _ => null,
        };

    public static MarkerStyle ToOxy(this Marker marker, Colour colour) =>
        marker switch
        {
            Marker.Ring => new(MarkerType.Circle, Fill: OxyColors.White, Stroke: colour.ToOxy(), Thickness: 1.5),
            Marker.Square => new(MarkerType.Square, Fill: colour.ToOxy(), Stroke: OxyColors.Undefined, Thickness: 0),
            Marker.Cross => new(MarkerType.Cross, Fill: OxyColors.Undefined, Stroke: colour.ToOxy(), Thickness: 1.5),
            _ => new(MarkerType.Circle, Fill: colour.ToOxy(), Stroke: OxyColors.Undefined, Thickness: 0),
        };
}

internal readonly record struct MarkerStyle(MarkerType Type, OxyColor Fill, OxyColor Stroke, double Thickness);
