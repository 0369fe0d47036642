using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record FigureParameters
{
    [Description("In pixels of 1/96 inch.")]
    [Range(400, 3000)]
    public int? Width { get; init; }

    [Description("Of the panels, in the same unit.")]
    [Range(200, 3000)]
    public int? Height { get; init; }

    [Description("Of the PNG.")]
    [Range(48, 600)]
    public int Dpi { get; init; } = 300;
}
