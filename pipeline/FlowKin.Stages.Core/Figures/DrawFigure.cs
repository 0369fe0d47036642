using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

/// <summary>A figure's place and size in print.</summary>
/// <param name="Name">Such as fig3 or figS1.</param>
internal sealed record PrintSettings(string Name, FigureParameters Size)
{
    public Figure Apply(Figure figure) => Layouts.InPrint(figure, Name, Size.Width, Size.Height);
}

/// <summary>Draws one figure as SVG and PNG, and writes the data that it shows.</summary>
internal abstract record DrawFigure : Work, IMakes<StoredFigure>
{
    private const int ScreenDotsPerInch = 192;

    public sealed override string Stage => "figures";

    public bool Synthetic { get; init; }

    /// <summary>Null unless it is one of the paper's.</summary>
    public PrintSettings? Print { get; init; }

    public sealed override void Run(TaskContext context)
    {
        var figure = Draw(context) with { Synthetic = Synthetic };
        if (Print is not null)
        {
            figure = Print.Apply(figure);
        }

        StoredFigure.Write(context, figure, dotsPerInch: Print?.Size.Dpi ?? ScreenDotsPerInch);

        var narrowSvg = Narrow(figure)?.ToSvg();
        var record = new FigureRecord(figure.Name, figure.Title, figure.Caption, figure.ToOutline(), narrowSvg);
        context.WriteJson("figure", record);
    }

    protected abstract Figure Draw(TaskContext context);

    /// <summary>Another layout for a phone, if it has one.</summary>
    protected virtual Figure? Narrow(Figure figure) => null;
}
