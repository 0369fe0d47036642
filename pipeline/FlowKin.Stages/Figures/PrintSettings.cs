using FlowKin.Reporting;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Figures;

/// <summary>A figure's place and size in the paper.</summary>
/// <param name="Name">Such as fig3 or figS1.</param>
internal sealed record PrintSettings(string Name, FigureParameters Size)
{
    public Figure Apply(Figure figure) =>
        figure with { Name = Name, Title = $"Figure {Name[3..]}: {figure.Title}", Width = Size.Width ?? figure.Width, Height = Size.Height ?? figure.Height };
}
