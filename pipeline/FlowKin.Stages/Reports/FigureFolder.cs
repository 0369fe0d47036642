using FlowKin.Engine;
using FlowKin.Reporting.Pages;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Reports;

internal static class FigureFolder
{
    /// <summary>Copies the inputs "figure N" into figures/, and returns each for a page, by its name.</summary>
    public static OrderedDictionary<string, Block> Gather(TaskContext context) => new(context.Each("figure").Select(artifact =>
    {
        var figure = artifact.ReadJson<FigureRecord>("figure");
        foreach (var name in artifact.Files.Where(name => !name.EndsWith(".json", StringComparison.Ordinal)))
        {
            File.Copy(artifact.PathOf(name), context.OutputPath($"figures/{name}"));
        }

        return KeyValuePair.Create<string, Block>(figure.Name, new FigureBlock(figure.Title, figure.Caption, File.ReadAllText(artifact.PathOf($"{figure.Name}.svg"))));
    }));
}
