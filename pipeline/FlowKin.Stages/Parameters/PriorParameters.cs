using System.ComponentModel;
using FlowKin.Inference;
using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Parameters;

internal sealed record PriorParameters
{
    [Description("Per hour if the conditions have growth rates, and else per cycle.")]
    public LogPriorParameters Beta { get; init; } = new();

    [Description("Per cycle.")]
    public LogPriorParameters LambdaAct { get; init; } = new() { LogMean = 0, LogSd = 2, Min = 0.001, Max = 100 };

    [Description("Per cycle.")]
    public LogPriorParameters LambdaIna { get; init; } = new() { LogMean = 1, LogSd = 2.5, Min = 0.01, Max = 1000 };

    [Description("The cycle time's coefficient of variation.")]
    public LogPriorParameters Sigma { get; init; } = new() { LogMean = Math.Round(Math.Log(0.2), 4), LogSd = 0.5, Min = 0.02, Max = 1 };

    public IReadOnlyDictionary<string, LogPriorParameters> ByName() =>
        new Dictionary<string, LogPriorParameters> { ["beta"] = Beta, ["lambda_act"] = LambdaAct, ["lambda_ina"] = LambdaIna, ["sigma"] = Sigma };

    public Prior For(KineticModel model) =>
        new([.. model.ParameterNames.Select((name, axis) => ByName()[name].Within(model.Domain.Lower[axis], model.Domain.Upper[axis]))]);
}
