using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace FlowKin.Cytometry.Gates;

/// <summary>Reads the XML of gates. Names are matched without their namespaces, which programs spell differently.</summary>
internal static class GateXml
{
    public const int MostBytes = 100_000_000;
    public const int MostDepth = 200;

    public static XElement Load(Stream stream)
    {
        CytometryException.Require(
            stream.Length <= MostBytes,
            $"The file is too large; the limit for a file of gates is {MostBytes} bytes."
        );
        try
        {
            CheckDepth(stream);
            stream.Position = 0;
            using var reader = Open(stream);
            return XDocument.Load(reader).Root!;
        }
        catch (XmlException error)
        {
            var cause = error.Message.Contains("DTD", StringComparison.Ordinal)
                ? "It has a DOCTYPE, which no file of gates needs. Entities are never resolved"
                : $"It is not well-formed XML at line {error.LineNumber}";
            throw new CytometryException($"{cause}. Expected a FlowJo 10 workspace (.wsp) or Gating-ML 2.0.", error);
        }
    }

    public static string Kind(this XElement element) => element.Name.LocalName;

    public static IEnumerable<XElement> Children(this XElement? parent, string kind) =>
        parent?.Elements().Where(child => child.Kind() == kind) ?? [];

    public static XElement? Child(this XElement? parent, string kind) => parent.Children(kind).FirstOrDefault();

    public static string? Text(this XElement? element, string attribute) =>
        element?.Attributes().FirstOrDefault(given => given.Name.LocalName == attribute)?.Value;

    public static string RequiredText(this XElement element, string attribute) =>
        element.Text(attribute) ?? throw new CytometryException($"its {element.Kind()} has no {attribute}");

    public static XElement RequiredChild(this XElement parent, string kind) =>
        parent.Child(kind) ?? throw new CytometryException($"its {parent.Kind()} has no {kind}");

    public static bool IsSet(this XElement element, string attribute) => element.Text(attribute) is "true" or "1";

    public static double? Number(this XElement element, string attribute) =>
        element.Text(attribute) is { } text ? NumberIn(text) : null;

    public static double RequiredNumber(this XElement element, string attribute) =>
        NumberIn(element.RequiredText(attribute));

    public static double NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && !double.IsNaN(number)
            ? number
            : throw new CytometryException($"'{text[..Math.Min(text.Length, 40)]}' is no number");

    /// <summary>Of a vertex or a mean, or the entries of a row.</summary>
    public static double[] Values(this XElement element) =>
        [.. element.Elements().Select(child => child.RequiredNumber("value"))];

    public static Point Corner(this XElement vertex) =>
        vertex.Values() is [var x, var y]
            ? new Point(x, y)
            : throw new CytometryException("a corner has not two numbers");

    private static XmlReader Open(Stream stream) =>
        XmlReader.Create(
            stream,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                IgnoreComments = true,
                IgnoreWhitespace = true,
            }
        );

    private static void CheckDepth(Stream stream)
    {
        using var reader = Open(stream);
        while (reader.Read())
        {
            if (reader.Depth > MostDepth)
            {
                throw new CytometryException($"The file is nested too deeply; the limit is {MostDepth} levels.");
            }
        }
    }
}
