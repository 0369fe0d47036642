using OxyPlot;
using SkiaSharp;

namespace FlowKin.Reporting.Drawing;

/// <summary>The embedded font. Nothing here asks the machine for one, so text is the same everywhere.</summary>
internal static class Typeface
{
    public const double LineHeight = 1.25;

    // At the font's own units per em, advances are whole numbers that no platform's rasteriser rounds differently.
    private const float UnitsPerEm = 2048;

    private static readonly byte[] FileBytes = EmbeddedFile.Read("FlowKinSans.ttf");
    private static readonly SKTypeface Face = Load();

    public static string Base64 { get; } = Convert.ToBase64String(FileBytes);

    public static SKFont Font(double size) =>
        new(Face, (float)size)
        {
            Hinting = SKFontHinting.None,
            LinearMetrics = true,
            Subpixel = true,
            Edging = SKFontEdging.Antialias,
        };

    public static double Width(TextRun run)
    {
        using SKFont font = Font(UnitsPerEm);
        return Math.Round(font.MeasureText(run.Text)) * run.Size / UnitsPerEm;
    }

    public static OxySize Measure(Label label, double size)
    {
        string[] lines = label.Encoded.Split('\n');
        double width = lines.Max(line => TextRun.Split(line, size).Sum(Width));
        double height = label.IsEmpty ? 0 : lines.Length * size * LineHeight;
        return new OxySize(width, height);
    }

    /// <summary>Cuts from the middle, since the names of samples tend to differ at their ends.</summary>
    public static Label Shorten(Label label, double size, double width)
    {
        string text = label.Encoded;
        for (int kept = Math.Min(text.Length / 2, (int)width); kept > 0 && Measure(label, size).Width > width; kept--)
        {
            // Neither cut may fall inside a surrogate pair.
            int headLength = char.IsHighSurrogate(text[kept - 1]) ? kept - 1 : kept;
            int tailLength = char.IsLowSurrogate(text[^kept]) ? kept - 1 : kept;
            label = Label.FromEncoded($"{text[..headLength]}{Label.Level}…{text[^tailLength..]}");
        }

        return label;
    }

    private static SKTypeface Load()
    {
        using SKData data = SKData.CreateCopy(FileBytes);
        return SKTypeface.FromData(data)
            ?? throw new InvalidOperationException("Skia could not load the embedded font.");
    }
}
