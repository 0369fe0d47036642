using System.Xml.Linq;
using OxyPlot;
using static FlowKin.Reporting.Drawing.Canvas;

namespace FlowKin.Reporting.Drawing;

/// <summary>
/// Text stays text, so that it can be searched and edited. An editor that ignores the embedded font finds Arial's
/// widths the same.
/// </summary>
internal static class SvgFormat
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Write(Picture picture, Label title)
    {
        string width = Number(picture.Width);
        string height = Number(picture.Height);
        List<OxyRect> clips = [.. picture.Marks.Select(mark => mark.Clip).OfType<OxyRect>().Distinct()];
        XElement root = Element(
            "svg",
            ("width", width),
            ("height", height),
            ("viewBox", $"0 0 {width} {height}"),
            ("stroke-linejoin", "round"),
            ("font-family", "'FlowKin Sans', Arial, 'Liberation Sans', Helvetica, sans-serif")
        );
        string style =
            $"@font-face{{font-family:'FlowKin Sans';src:url(data:font/ttf;base64,{Typeface.Base64})}}"
            + "text{white-space:pre}";
        root.Add(
            new XElement(Svg + "title", title.ToString()),
            new XElement(Svg + "style", style),
            new XElement(Svg + "defs", clips.Select(ClipPath)),
            Element("rect", ("width", width), ("height", height), ("fill", "#ffffff"))
        );

        foreach (Mark mark in picture.Marks)
        {
            XElement element = mark is TextMark text ? Text(text) : Path((PathMark)mark);
            if (mark.Clip is { } clip)
            {
                var clipPath = new XAttribute("clip-path", $"url(#clip{Number(clips.IndexOf(clip))})");
                element = new XElement(Svg + "g", clipPath, element);
            }

            root.Add("\n", element);
        }

        return root.ToString(SaveOptions.DisableFormatting).ReplaceLineEndings("\n") + "\n";
    }

    private static XElement ClipPath(OxyRect clip, int index) =>
        new(
            Svg + "clipPath",
            new XAttribute("id", $"clip{Number(index)}"),
            Element(
                "rect",
                ("x", Number(clip.Left)),
                ("y", Number(clip.Top)),
                ("width", Number(clip.Width)),
                ("height", Number(clip.Height))
            )
        );

    private static XElement Path(PathMark mark) =>
        Element(
            "path",
            ("fill", Hex(mark.Fill) ?? "none"),
            ("fill-opacity", Opacity(mark.Fill)),
            ("stroke", Hex(mark.Stroke)),
            ("stroke-opacity", Opacity(mark.Stroke)),
            ("stroke-width", mark.Stroke.IsVisible() ? Number(mark.Thickness) : null),
            ("stroke-dasharray", mark.Dashes.Length > 0 ? string.Join(' ', mark.Dashes.Select(Number)) : null),
            ("stroke-linecap", mark.RoundCaps ? "round" : null),
            ("d", mark.Path)
        );

    private static XElement Text(TextMark mark)
    {
        string rotation = mark.Degrees == 0 ? "" : $" rotate({Number(mark.Degrees)})";
        XElement text = Element(
            "text",
            ("transform", $"translate({Number(mark.Origin.X)} {Number(mark.Origin.Y)}){rotation}"),
            ("fill", Hex(mark.Colour)),
            ("fill-opacity", Opacity(mark.Colour)),
            ("font-weight", mark.Bold ? "bold" : null)
        );
        double drop = 0;
        foreach (TextRun run in mark.Runs)
        {
            XElement span = Element(
                "tspan",
                ("font-size", Number(run.Size)),
                ("dy", run.Drop == drop ? null : Number(run.Drop - drop))
            );
            span.Value = run.Text;
            text.Add(span);
            drop = run.Drop;
        }

        return text;
    }

    /// <summary>An attribute without a value is left out.</summary>
    private static XElement Element(string name, params IEnumerable<(string Name, string? Value)> attributes)
    {
        var element = new XElement(Svg + name);
        foreach ((string attribute, string? value) in attributes)
        {
            element.SetAttributeValue(attribute, value);
        }

        return element;
    }

    private static string? Hex(OxyColor colour) =>
        colour.IsVisible() ? "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B]) : null;

    private static string? Opacity(OxyColor colour) => colour.A is 0 or 255 ? null : Number(colour.A / 255.0);
}
