using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Configuration;
using FlowKin.Fitting;
using FlowKin.Inference;
using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Parameters;

/// <summary>A key for each parameter of any model.</summary>
internal sealed record PriorParameters : OpenSection
{
    public static Prior Of(GeneModel model, Func<string, LogPriorParameters> given) =>
        new([.. model.Parameters.Select(parameter => given(parameter.Name).For(parameter))]);

    public override IEnumerable<DeclaredKey> Keys() =>
        Genes.WithPriors.Select(parameter => new DeclaredKey(
            parameter.Name,
            parameter.Meaning,
            new LogPriorParameters
            {
                LogMean = parameter.Prior.LogMean,
                LogSd = parameter.Prior.LogSd,
                Min = parameter.Prior.Min,
                Max = parameter.Prior.Max,
            }
        ));

    public LogPriorParameters Named(string parameter) => (LogPriorParameters)Get(parameter)!;

    public Prior For(GeneModel model) => Of(model, Named);
}

internal sealed record LogPriorParameters
{
    [Description("The mean of the natural logarithm.")]
    [Range(-30.0, 30.0)]
    public double? LogMean { get; init; }

    [Description("Its SD. Unset, the prior is flat in the logarithm.")]
    [Range(0.01, 100.0)]
    public double? LogSd { get; init; }

    [Description("The smallest value. Unset, it is the simulator's.")]
    [Range(1e-12, 1e12)]
    public double? Min { get; init; }

    [Description("The largest value. Unset, it is the simulator's.")]
    [Range(1e-12, 1e12)]
    public double? Max { get; init; }

    public static LogPriorParameters Normal(double logMean, double logSd) => new() { LogMean = logMean, LogSd = logSd };

    /// <summary>Inside the parameter's own bounds.</summary>
    public LogPrior For(ModelParameter parameter) => Priors.Of(parameter, new(LogMean, LogSd, Min, Max));
}
