using FlowKin.Inference;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting;

/// <summary>From what a model declares of its parameters to the priors that are sampled under.</summary>
internal static class Priors
{
    /// <summary>Inside the parameter's own bounds.</summary>
    public static LogPrior Of(ModelParameter parameter, DefaultPrior given)
    {
        var lowest = Math.Max(given.Min ?? 0, parameter.Lowest);
        var highest = Math.Min(given.Max ?? double.MaxValue, parameter.Highest);
        return new LogPrior(
            given.LogMean ?? 0,
            given.LogSd ?? double.PositiveInfinity,
            Math.Log(lowest),
            Math.Log(highest)
        );
    }

    public static Prior DefaultOf(GeneModel model) =>
        new([.. model.Parameters.Select(parameter => Of(parameter, parameter.Prior))]);

    /// <summary>One model's prior, for another that has only some of its parameters.</summary>
    public static Prior Narrowed(Prior prior, GeneModel model, GeneModel narrower)
    {
        var kept = narrower.ParameterNames;
        return new Prior([.. prior.Parameters.Where((_, place) => kept.Contains(model.Parameters[place].Name))]);
    }
}
