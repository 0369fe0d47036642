using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Parameters;

internal record GeneParameters
{
    [Description("Per cycle.")]
    [Range(Limits.SmallestRate, Limits.LargestRate)]
    public required double LambdaAct { get; init; }

    [Description("Per cycle.")]
    [Range(Limits.SmallestRate, Limits.LargestRate)]
    public required double LambdaIna { get; init; }

    [Description("The cycle time's coefficient of variation.")]
    [Range(Limits.SmallestVariation, Limits.LargestVariation)]
    public required double Sigma { get; init; }

    public double[] LogParameters(double beta) => [Math.Log(beta), Math.Log(LambdaAct), Math.Log(LambdaIna), Math.Log(Sigma)];
}
