using System.Globalization;
using OxyPlot;

namespace FlowKin.Reporting.Drawing;

/// <summary>
/// Records what OxyPlot draws. Its own exporters take one plot to a file, and measure or draw text with the machine's
/// fonts.
/// </summary>
internal sealed class Canvas : ClippingRenderContext
{
    private readonly List<Mark> _marks = [];
    private OxyRect? _clip;

    public Canvas() => RendersToScreen = false;

    public IReadOnlyList<Mark> Marks => _marks;

    public static string Number(double pixels) => (Math.Round(pixels, 2) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>Writes a label with its top left corner at a point.</summary>
    public void Write(Label label, double x, double y, double size, OxyColor colour, bool bold = false) =>
        DrawText(
            new ScreenPoint(x, y),
            label.Encoded,
            colour,
            fontFamily: "",
            size,
            bold ? FontWeights.Bold : FontWeights.Normal,
            rotation: 0,
            HorizontalAlignment.Left,
            VerticalAlignment.Top,
            maxSize: null
        );

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add(Trace(points), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Add(string.Concat(points.Chunk(2).Select(Trace)), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => DrawPolygons([points], fill, stroke, thickness, edgeRenderingMode, dashArray, lineJoin);

    // As one path, polygons that touch show no seam.
    public override void DrawPolygons(
        IList<IList<ScreenPoint>> polygons,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        IEnumerable<string> outlines = polygons
            .Where(polygon => polygon.Count > 2)
            .Select(polygon => Trace(polygon) + "z");
        Add(string.Concat(outlines), fill, stroke, thickness, dashArray);
    }

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        string arc = $"A{Number(rect.Width / 2)} {Number(rect.Height / 2)} 0 0 0 ";
        string left = Point(new ScreenPoint(rect.Left, rect.Center.Y));
        string right = Point(new ScreenPoint(rect.Right, rect.Center.Y));
        Add($"M{left}{arc}{right}{arc}{left}z", fill, stroke, thickness, dashes: null);
    }

    public override void DrawEllipses(
        IList<OxyRect> rectangles,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    )
    {
        if (rectangles.Count == 0 || (stroke.IsVisible() && thickness > 0))
        {
            base.DrawEllipses(rectangles, fill, stroke, thickness, edgeRenderingMode);
            return;
        }

        // These are a scatter's dots, all of one size. A round-capped stroke of no length takes a quarter of a circle's
        // bytes.
        string path = string.Concat(rectangles.Select(dot => $"M{Point(dot.Center)}h0"));
        double diameter = rectangles[0].Width;
        _marks.Add(
            new PathMark(_clip, path, Fill: OxyColors.Undefined, Stroke: fill, diameter, Dashes: [], RoundCaps: true)
        );
    }

    public override void DrawText(
        ScreenPoint p,
        string? text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        string[] lines = text?.Split('\n') ?? [];
        (double sin, double cos) = double.SinCosPi(rotation / 180);

        // Both alignments count −1, 0, 1 from the left or the top.
        double shareToTheLeft = ((int)horizontalAlignment + 1) / 2.0;
        double linesAbove = lines.Length * ((int)verticalAlignment + 1) / 2.0;
        foreach ((int index, string line) in lines.Index())
        {
            if (line.Length == 0)
            {
                continue;
            }

            TextRun[] runs = [.. TextRun.Split(line, fontSize)];
            double along = -runs.Sum(Typeface.Width) * shareToTheLeft;
            double down = fontSize * (0.97 + (Typeface.LineHeight * (index - linesAbove)));
            var origin = new ScreenPoint(p.X + (along * cos) - (down * sin), p.Y + (along * sin) + (down * cos));
            _marks.Add(new TextMark(_clip, origin, rotation, runs, fill, fontWeight >= FontWeights.Bold));
        }
    }

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight) =>
        Typeface.Measure(Label.FromEncoded(text ?? ""), fontSize);

    protected override void SetClip(OxyRect clippingRectangle) => _clip = clippingRectangle;

    protected override void ResetClip() => _clip = null;

    private static string Point(ScreenPoint point) =>
        $"{Number(Math.Round(point.X, 1))} {Number(Math.Round(point.Y, 1))}";

    private static string Trace(IList<ScreenPoint> points) =>
        points.Count < 2 ? "" : "M" + string.Join('L', points.Select(Point));

    private void Add(string path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        OxyColor pen = thickness > 0 ? stroke : OxyColors.Undefined;
        if (path.Length > 0 && (fill.IsVisible() || pen.IsVisible()))
        {
            double[] dashPixels = dashes is null ? [] : [.. dashes.Select(dash => dash * thickness)];
            _marks.Add(new PathMark(_clip, path, fill, pen, thickness, dashPixels, RoundCaps: false));
        }
    }
}
