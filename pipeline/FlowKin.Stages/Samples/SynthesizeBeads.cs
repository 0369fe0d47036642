using FlowKin.Engine;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Samples;

/// <summary>Writes a synthetic FCS file of calibration beads.</summary>
internal sealed record SynthesizeBeads(ChannelParameters Channels, IReadOnlyList<double> Values, double Xi) : Work
{
    public override string Stage => "synthesize";

    public override bool UsesSeed => true;

    public override void Run(TaskContext context) =>
        StandInFile.Write(context, Channels, StandInEvents.OfBeads(2500 * Values.Count, Values, Xi, new Rng(context.Seed)));
}
