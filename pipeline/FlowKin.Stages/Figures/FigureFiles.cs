using FlowKin.Engine;
using FlowKin.Reporting;

namespace FlowKin.Stages.Figures;

internal static class FigureFiles
{
    /// <summary>As SVG and PNG, with the data that it shows as Parquet.</summary>
    public static void Write(TaskContext context, Figure figure, string folder = "", int dotsPerInch = 192)
    {
        File.WriteAllText(context.OutputPath($"{folder}{figure.Name}.svg"), figure.ToSvg());
        File.WriteAllBytes(context.OutputPath($"{folder}{figure.Name}.png"), figure.ToPng(dotsPerInch));
        var data = figure.ToData();
        context.WriteTable(folder + figure.Name, new Table()
            .With("panel", data.Panel).With("series", data.Series).With("category", data.Category)
            .With("x", data.X).With("y", data.Y).With("low", data.Low).With("high", data.High).With("z", data.Z)
            .WithMetadata("synthetic", figure.Synthetic ? "true" : "false"));
    }
}
