using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace FlowKin.Stages.Parameters;

internal sealed record StudyParameters
{
    [Description("For each of the model's parameters, per cycle.")]
    public required IReadOnlyDictionary<string, LogPriorParameters> Prior { get; init; }

    [Description("The values that data sets are simulated with. Each names all of the model's parameters.")]
    [MinLength(1)]
    [MaxLength(4)]
    public required IReadOnlyList<IReadOnlyDictionary<string, double>> Truths { get; init; }
}
