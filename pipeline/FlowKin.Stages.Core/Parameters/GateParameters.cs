using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Configuration;

namespace FlowKin.Stages.Parameters;

/// <summary>One entry of experiment.gates. The keys that it has say which kind of gate it is.</summary>
internal sealed record GateParameters
{
    [Description("A range's channel: any $PnN or $PnS name, in any letter case.")]
    public string? Channel { get; init; }

    [Description("A cell passes at this value or above.")]
    public double? Min { get; init; }

    [Description("A cell passes below this value.")]
    public double? Max { get; init; }

    [Description("A polygon's channels, as [X, Y].")]
    [MinLength(2)]
    [MaxLength(2)]
    public IReadOnlyList<string>? Channels { get; init; }

    [Description("Its corners in order, each as [x, y]. A cell passes inside it or on its outline.")]
    [MaxLength(1000)]
    [Range(-1e15, 1e15)]
    public IReadOnlyList<IReadOnlyList<double>>? Polygon { get; init; }

    [Description("A FlowJo 10 workspace or a Gating-ML 2.0 file, beside the parameter file or in the data folder.")]
    public PathValue? File { get; init; }

    [Description("One of its populations, as in cells/singlets. The end of a path is enough, if only one has it.")]
    public string? Population { get; init; }
}
