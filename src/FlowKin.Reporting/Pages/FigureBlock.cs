using System.Text;

namespace FlowKin.Reporting.Pages;

/// <summary>A figure that is already drawn. The page holds it as an image, in which no script can run.</summary>
public sealed record FigureBlock(string Title, string Caption, string Svg) : Block
{
    public static FigureBlock Of(Figure figure) => new(figure.Title, figure.Caption, figure.ToSvg());

    internal override Dictionary<string, object> Fields() =>
        new() { ["kind"] = "figure", ["title"] = Title, ["caption"] = Caption, ["base64"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(Svg)) };
}
