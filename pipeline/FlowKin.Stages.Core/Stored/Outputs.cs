using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Pages;
using FlowKin.Summaries;

namespace FlowKin.Stages.Stored;

/// <summary>Work whose artifact later tasks read as a <typeparamref name="TOutput"/>.</summary>
internal interface IMakes<TOutput>
    where TOutput : TypedInput, new();

internal static class Outputs
{
    /// <summary>Adds a task, whose inputs are the outputs that its work holds.</summary>
    public static TOutput Make<TOutput>(this TaskGraph graph, string name, IMakes<TOutput> work)
        where TOutput : TypedInput, new() => new() { Source = graph.AddTyped(name, (Work)work) };
}

/// <summary>A folder of results.</summary>
internal sealed class StoredReport : TypedInput
{
    public Summary Summary(TaskContext context) => In(context).ReadJson<Summary>("summary");
}

/// <param name="Name">The stem of its files.</param>
/// <param name="Outline">Its panels, axes and series, as text.</param>
internal sealed record FigureRecord(string Name, string Title, string Caption, string Outline, string? NarrowSvg);

internal sealed class StoredFigure : TypedInput
{
    /// <summary>As SVG and PNG, with the data that it shows as Parquet.</summary>
    public static void Write(TaskContext context, Figure figure, string folder = "", int dotsPerInch = 192)
    {
        var (svg, png) = figure.ToImages(dotsPerInch);
        File.WriteAllText(context.OutputPath($"{folder}{figure.Name}.svg"), svg);
        File.WriteAllBytes(context.OutputPath($"{folder}{figure.Name}.png"), png);
        var data = figure.ToData();
        context.WriteTable(
            folder + figure.Name,
            new Table()
                .With("panel", data.Panel)
                .With("series", data.Series)
                .With("category", data.Category)
                .With("x", data.X)
                .With("y", data.Y)
                .With("low", data.Low)
                .With("high", data.High)
                .With("z", data.Z)
                .WithMetadata("synthetic", figure.Synthetic ? "true" : "false")
        );
    }

    /// <summary>Copies the figures into figures/, and returns each for a page, by its name.</summary>
    public static OrderedDictionary<string, Block> Gather(TaskContext context, IEnumerable<StoredFigure> figures)
    {
        OrderedDictionary<string, Block> blocks = [];
        foreach (var stored in figures)
        {
            var artifact = stored.In(context);
            var figure = artifact.ReadJson<FigureRecord>("figure");
            foreach (var name in artifact.Files.Where(name => !name.EndsWith(".json", StringComparison.Ordinal)))
            {
                File.Copy(artifact.PathOf(name), context.OutputPath($"figures/{name}"));
            }

            var svg = File.ReadAllText(artifact.PathOf($"{figure.Name}.svg"));
            blocks.Add(
                figure.Name,
                new FigureBlock(figure.Title, figure.Caption, svg) { NarrowSvg = figure.NarrowSvg }
            );
        }

        return blocks;
    }
}
