using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

/// <summary>Draws one figure as SVG and PNG, and writes the data that it shows.</summary>
internal abstract record DrawFigure : Work
{
    public sealed override string Stage => "figures";

    public bool Synthetic { get; init; }

    /// <summary>Null unless it is one of the paper's.</summary>
    public PrintSettings? Print { get; init; }

    public sealed override void Run(TaskContext context)
    {
        var figure = Draw(context) with { Synthetic = Synthetic };
        figure = Print?.Apply(figure) ?? figure;
        FigureFiles.Write(context, figure, dotsPerInch: Print?.Size.Dpi ?? 192);
        context.WriteJson("figure", new FigureRecord(figure.Name, figure.Title, figure.Caption, figure.ToOutline()));
    }

    protected abstract Figure Draw(TaskContext context);
}
