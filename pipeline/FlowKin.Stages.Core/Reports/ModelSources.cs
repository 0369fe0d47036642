using System.Text.Json.Nodes;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;

namespace FlowKin.Stages.Reports;

internal static class ModelSources
{
    public static ModelSummary Of(ModelParameters model, Sizing size)
    {
        var isWord = char.IsLetter(model.Variation![0]);
        var variation = isWord ? JsonValue.Create(model.Variation) : JsonValue.Create(model.KnownVariation()!.Value);
        return new ModelSummary(
            model.Gene!,
            model.Likelihood!.Value,
            size,
            variation,
            model.DarkCells!.Value,
            model.HalfLife
        )
        {
            Beta = model.Beta!.Value,
            Background = model.Background!.Value,
        };
    }
}
