using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Samples;

/// <summary>Work that writes <see cref="StandInFile"/>.</summary>
internal abstract record Synthesize : Work
{
    public sealed override string Stage => "synthesize";

    public sealed override bool UsesSeed => true;
}

internal sealed record SynthesizeBeads(ChannelParameters Channels, IReadOnlyList<double> Values, double Xi) : Synthesize
{
    public override void Run(TaskContext context) => StandInFile.Write(context, Channels, StandInEvents.OfBeads(2500 * Values.Count, Values, Xi, new Rng(context.Seed)));
}

/// <summary>What a stand-in's cells are made with.</summary>
/// <param name="Parameters">The model's, as logarithms.</param>
internal sealed record Truth(string Gene, Culture Culture, double[] Parameters)
{
    public GeneModel Model() => Genes.Of(Gene, Culture);
}

/// <param name="Truth">Null for a control.</param>
internal sealed record SynthesizeSample(ChannelParameters Channels, int Events, double Xi, Truth? Truth, bool Forward) : Synthesize
{
    public override void Run(TaskContext context)
    {
        var (random, detector) = (new Rng(context.Seed), StandInEvents.DetectorOf(Xi));
        long[] Proteins(int count) => Truth?.Model().Proteins(Truth.Parameters, count, Forward, random) ?? new long[count];
        StandInFile.Write(context, Channels, StandInEvents.OfCells(Events, count => Array.ConvertAll(Proteins(count), proteins => detector.ReadProteins(proteins, random)), random));
    }
}

/// <summary>A synthetic FCS file. It says so in its keywords, so that results stay marked wherever the file is taken.</summary>
internal static class StandInFile
{
    public const string Name = "synthetic.fcs";

    private const string Cytometer = "FlowKin synthetic stand-in";

    public static bool IsOne(FcsMetadata metadata) => metadata.Keywords.GetValueOrDefault("$CYT") == Cytometer;

    public static void Write(TaskContext context, ChannelParameters channels, StandInEvents events)
    {
        var columns = channels.Given().Select(channel => new FcsColumn(channel.Name, channel.Key switch
        {
            "fluorescence" => events.Fluorescence,
            "size" => events.Size,
            "size_height" => events.SizeHeight,
            _ => events.Granularity,
        }, StandInEvents.Range));
        FcsWriter.Write(context.OutputPath(Name), [.. columns], new Dictionary<string, string> { ["$CYT"] = Cytometer });
    }
}
