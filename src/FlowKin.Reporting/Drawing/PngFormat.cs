using OxyPlot;
using SkiaSharp;

namespace FlowKin.Reporting.Drawing;

internal static class PngFormat
{
    public static byte[] Write(Picture picture, double zoom)
    {
        int width = (int)Math.Ceiling(picture.Width * zoom);
        int height = (int)Math.Ceiling(picture.Height * zoom);
        using var bitmap = new SKBitmap(width, height, isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale((float)zoom);
        foreach (Mark mark in picture.Marks)
        {
            canvas.Save();
            if (mark.Clip is { } clip)
            {
                canvas.ClipRect(
                    SKRect.Create((float)clip.Left, (float)clip.Top, (float)clip.Width, (float)clip.Height)
                );
            }

            if (mark is TextMark text)
            {
                Draw(canvas, text);
            }
            else
            {
                Draw(canvas, (PathMark)mark);
            }

            canvas.Restore();
        }

        // Flat colour compresses well unfiltered, and trying every filter takes most of the time.
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 4))
            ?? throw new InvalidOperationException("Skia could not encode the figure as PNG.");
        return png.ToArray();
    }

    private static void Draw(SKCanvas canvas, PathMark mark)
    {
        using SKPath path = SKPath.ParseSvgPathData(mark.Path);
        if (mark.Fill.IsVisible())
        {
            using SKPaint fill = Paint(mark.Fill);
            canvas.DrawPath(path, fill);
        }

        if (mark.Stroke.IsVisible())
        {
            float[] intervals = [.. mark.Dashes.Select(dash => (float)dash)];
            using SKPathEffect? dashes = intervals.Length > 0 ? SKPathEffect.CreateDash(intervals, phase: 0) : null;
            using SKPaint pen = Paint(mark.Stroke);
            pen.Style = SKPaintStyle.Stroke;
            pen.StrokeWidth = (float)mark.Thickness;
            pen.StrokeJoin = SKStrokeJoin.Round;
            pen.StrokeCap = mark.RoundCaps ? SKStrokeCap.Round : SKStrokeCap.Butt;
            pen.PathEffect = dashes;
            canvas.DrawPath(path, pen);
        }
    }

    private static void Draw(SKCanvas canvas, TextMark mark)
    {
        using SKPaint paint = Paint(mark.Colour);
        canvas.Translate((float)mark.Origin.X, (float)mark.Origin.Y);
        canvas.RotateDegrees((float)mark.Degrees);
        foreach (TextRun run in mark.Runs)
        {
            using SKFont font = Typeface.Font(run.Size);
            font.Embolden = mark.Bold;
            canvas.DrawText(run.Text, 0, (float)run.Drop, SKTextAlign.Left, font, paint);
            canvas.Translate((float)Typeface.Width(run), 0);
        }
    }

    private static SKPaint Paint(OxyColor colour) =>
        new() { Color = new SKColor(colour.R, colour.G, colour.B, colour.A), IsAntialias = true };
}
