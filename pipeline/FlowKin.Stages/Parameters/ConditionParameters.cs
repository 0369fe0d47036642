using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Kinetics;

namespace FlowKin.Stages.Parameters;

internal sealed record ConditionParameters : SampleParameters
{
    [Description("Of a chemostat, per hour. With neither this nor doubling_time, rates are per cell cycle.")]
    [Range(1e-4, 100.0)]
    public double? DilutionRate { get; init; }

    [Description("In hours.")]
    [Range(0.01, 1e4)]
    public double? DoublingTime { get; init; }

    public bool IsTimed() => DilutionRate is not null || DoublingTime is not null;

    public Clock ClockFor(Sampling sampling) => (DilutionRate, DoublingTime) switch
    {
        ({ } rate, _) => Clock.FromDilutionRate(rate, sampling),
        (_, { } hours) => Clock.FromDoublingTime(hours, sampling),
        _ => Clock.PerCycle,
    };
}
