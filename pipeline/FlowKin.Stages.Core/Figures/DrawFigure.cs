using FlowKin.Engine;
using FlowKin.Flows;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

/// <summary>A figure's place and size in print.</summary>
/// <param name="Name">Such as fig3 or figS1.</param>
internal sealed record PrintSettings(string Name, FigureParameters Size)
{
    public Figure Apply(Figure figure) =>
        figure with
        {
            Name = Name,
            Title = $"Figure {Name[3..]}: {figure.Title}",
            Width = Size.Width ?? figure.Width,
            Height = Size.Height ?? figure.Height,
        };
}

/// <summary>Draws one figure as SVG and PNG, and writes the data that it shows.</summary>
internal abstract record DrawFigure : Work, IMakes<StoredFigure>
{
    public sealed override string Stage => "figures";

    public bool Synthetic { get; init; }

    /// <summary>Null unless it is one of the paper's.</summary>
    public PrintSettings? Print { get; init; }

    public sealed override void Run(TaskContext context)
    {
        var figure = Draw(context) with { Synthetic = Synthetic };
        figure = Print?.Apply(figure) ?? figure;
        StoredFigure.Write(context, figure, dotsPerInch: Print?.Size.Dpi ?? 192);
        context.WriteJson(
            "figure",
            new FigureRecord(figure.Name, figure.Title, figure.Caption, figure.ToOutline(), Narrow(figure)?.ToSvg())
        );
    }

    /// <summary>A flow's own axis.</summary>
    protected static FluorescenceAxis AxisOf(string channel, IntensityScale scale) =>
        new(channel, scale.Cofactor is { } cofactor ? Scale.Asinh(cofactor) : Scale.Log);

    protected abstract Figure Draw(TaskContext context);

    /// <summary>Another layout for a phone, if it has one.</summary>
    protected virtual Figure? Narrow(Figure figure) => null;
}
