using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

/// <summary>Draws one figure as SVG and PNG, and writes the data that it shows.</summary>
internal abstract record DrawFigure : Work
{
    public sealed override string Stage => "figures";

    public bool Synthetic { get; init; }

    public sealed override void Run(TaskContext context)
    {
        var figure = Draw(context) with { Synthetic = Synthetic };
        File.WriteAllText(context.OutputPath($"{figure.Name}.svg"), figure.ToSvg());
        File.WriteAllBytes(context.OutputPath($"{figure.Name}.png"), figure.ToPng());
        var data = figure.ToData();
        context.WriteTable(figure.Name, new Table()
            .With("panel", data.Panel).With("series", data.Series).With("category", data.Category)
            .With("x", data.X).With("y", data.Y).With("low", data.Low).With("high", data.High).With("z", data.Z)
            .WithMetadata("synthetic", Synthetic ? "true" : "false"));
        context.WriteJson("figure", new FigureRecord(figure.Name, figure.Title, figure.Caption, figure.ToOutline()));
    }

    protected abstract Figure Draw(TaskContext context);
}
