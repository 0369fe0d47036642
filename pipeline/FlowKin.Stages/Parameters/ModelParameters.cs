using System.ComponentModel;
using FlowKin.Kinetics;

namespace FlowKin.Stages.Parameters;

internal sealed record ModelParameters
{
    [Description("Equal halves, or a bud that takes a Beta(6, 14) share.")]
    public Division Division { get; init; } = Division.Symmetric;

    [Description("A draw from a growing culture; or, as in the paper, one followed cell, whose mean cycle is 1/dilution_rate.")]
    public Sampling Sampling { get; init; } = Sampling.Population;
}
