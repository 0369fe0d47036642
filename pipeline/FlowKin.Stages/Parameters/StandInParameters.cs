using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Parameters;

internal sealed record StandInParameters
{
    [Description("In each file, debris and doublets included.")]
    [Range(1000, 10_000_000)]
    public int Events { get; init; } = 60_000;

    [Description("The true β: per hour if the conditions have growth rates, and else per cycle.")]
    [Range(Limits.SmallestProduction, 1e9)]
    public required double Beta { get; init; }

    [Description("The true signal per molecule.")]
    [Range(1e-9, 1e9)]
    public double Xi { get; init; } = 0.0533;

    [Description("How the simulated cells divide and are sampled, whatever the fit assumes.")]
    public ModelParameters Model { get; init; } = new();

    [Description("Runs the cells forward through time, in an explicit culture where sampling is population. Far slower.")]
    public bool Forward { get; init; }

    [Description("The truth for each of the experiment's conditions.")]
    public required IReadOnlyDictionary<string, GeneParameters> Conditions { get; init; }
}
