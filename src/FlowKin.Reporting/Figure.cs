using FlowKin.Reporting.Drawing;

namespace FlowKin.Reporting;

/// <summary>A figure, as plain immutable data. Any number of threads may render figures at once.</summary>
/// <param name="Name">The stem of its file names.</param>
/// <param name="Caption">For the page that shows the figure; it is not drawn.</param>
public sealed record Figure(string Name, string Title, string Caption, IReadOnlyList<Panel> Panels)
{
    /// <summary>In pixels of 1/96 inch. The default fills the width of a printed page.</summary>
    public double Width { get; init; } = 720;

    /// <summary>The height of the grid of panels. The title and the shared legend add to it.</summary>
    public double Height { get; init; } = 300;

    /// <summary>Marks the figure "synthetic data".</summary>
    public bool Synthetic { get; init; }

    /// <summary>The same figure always gives the same text.</summary>
    public string ToSvg() => SvgFormat.Write(FigureLayout.Draw(this), Title);

    public byte[] ToPng(double dotsPerInch = 192) => PngFormat.Write(FigureLayout.Draw(this), dotsPerInch / 96);

    public FigureData ToData() => FigureData.Of(this);

    /// <summary>
    /// The panels, axes and series as a few lines of text. Subtitles and data, which hold results, are left out.
    /// </summary>
    public string ToOutline() => FigureOutline.Of(this);

    /// <summary>Lays the figure out once for both formats.</summary>
    internal (string Svg, byte[] Png) ToImages(double dotsPerInch)
    {
        var picture = FigureLayout.Draw(this);
        return (SvgFormat.Write(picture, Title), PngFormat.Write(picture, dotsPerInch / 96));
    }
}
