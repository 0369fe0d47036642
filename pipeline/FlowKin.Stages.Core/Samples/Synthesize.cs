using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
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
    public override void Run(TaskContext context)
    {
        var events = StandInEvents.OfBeads(2500 * Values.Count, Values, Xi, new Rng(context.Seed));
        StandInFile.Write(context, Channels, events);
    }
}

/// <summary>What a stand-in's cells are made with.</summary>
/// <param name="Parameters">The model's, as logarithms.</param>
internal sealed record Truth(
    string Gene,
    Culture Culture,
    double[] Parameters,
    StandInCells Cells,
    AfterParameters? After
)
{
    /// <summary>Per cycle, from time 0.</summary>
    public double LockingFromActive { get; init; }

    /// <summary>As in <see cref="StandInWell.RateSpread"/>.</summary>
    public double RateSpread { get; init; }

    public double BackgroundFactor { get; init; } = 1;

    public SecondStrain? SecondStrain { get; init; }

    public GeneModel Model() => Genes.Of(Gene, Culture);

    public double CycleHours() => Culture.Clock.CycleLength(Model().Kinetics(Parameters).Cycle);

    public Response Response()
    {
        var steady = Model().Kinetics(Parameters);
        var before = steady with { Locking = new Locking(FromActive: LockingFromActive, FromSilent: 0) };
        return After is null ? Kinetics.Courses.Response.None(before) : After.From(before, CycleHours());
    }

    public Delays Delays() => new(OfTreatment: After?.Delay ?? 0, OfWashout: After?.WashoutDelay ?? 0);

    /// <param name="washout">In hours, as for <see cref="Timeline.Of"/>.</param>
    public StandInWell WellAt(double hour, double? washout, double xi)
    {
        // Where nothing changes, a treated well is as one that never was.
        var timeline = Timeline.Of(hour, After is null ? 0 : washout, Delays(), CycleHours());
        return new StandInWell(Response(), timeline, Cells, xi)
        {
            RateSpread = RateSpread,
            BackgroundFactor = BackgroundFactor,
            SecondStrain = SecondStrain,
        };
    }

    /// <summary>
    /// By the keys of summary.json. With sizes, the variation that a fit sees also holds scatter's error, so none is
    /// given.
    /// </summary>
    public IEnumerable<KeyValuePair<string, double>> Values(string condition)
    {
        string KeyOf(DerivedQuantity quantity) => QuantityLabel.KeyOf(condition, quantity.Name, isShared: false);
        KeyValuePair<string, double>[] ofCells =
        [
            new(KeyOf(DerivedQuantity.Variation), Cells.Sizes ? 0 : Cells.Variation),
            new(KeyOf(DerivedQuantity.DarkCells), Cells.DarkShare),
        ];
        var ofModel = ModelLabels.ValuesOf(Model(), condition, Parameters);
        var withoutSpread = ofModel.Where(entry => entry.Key != KeyOf(DerivedQuantity.Spread));
        var ofBeta = ofModel.Where(entry => entry.Key == DerivedQuantity.Production.Name);
        var ofOwnBeta = ofBeta.Select(entry => KeyValuePair.Create(KeyOf(DerivedQuantity.Production), entry.Value));
        return withoutSpread.Concat(ofOwnBeta).Concat(ofCells.Where(entry => entry.Value > 0));
    }
}

/// <param name="Truth">Null for a control.</param>
internal sealed record SynthesizeSample(ChannelParameters Channels, int Events, double Xi, Truth? Truth, bool Forward)
    : Synthesize
{
    public override void Run(TaskContext context)
    {
        var random = new Rng(context.Seed);
        var detector = StandInEvents.DetectorOf(Xi);
        var drawFactor = (Truth?.Cells ?? StandInCells.Alike).Factors();
        long[] Proteins(int count) =>
            Truth is null ? new long[count] : Truth.Model().Proteins(Truth.Parameters, count, Forward, random);
        double Read(long proteins) => detector.ReadProteins((long)Math.Round(proteins * drawFactor(random)), random);

        var events = StandInEvents.OfCells(Events, count => Array.ConvertAll(Proteins(count), Read), random);
        StandInFile.Write(context, Channels, events);
    }
}

/// <summary>A stand-in's log amplifier, which is set once for all of its files.</summary>
/// <param name="SetOn">The cells of which the floor holds that share.</param>
internal sealed record AmplifierSetting(double Decades, double FloorShare, Truth SetOn)
{
    private const int Steps = 1024;

    public FcsColumn Record(FcsColumn linear, double xi)
    {
        var floor = SetOn.WellAt(hour: 0, washout: null, xi).FloorHolding(FloorShare);
        return linear with { Range = Steps, Decades = Decades, LogOffset = floor };
    }
}

/// <summary>The same for cells with explicit volumes, which are kept beside the file.</summary>
internal sealed record SynthesizeSized(
    ChannelParameters Channels,
    int Events,
    double Xi,
    Division Division,
    Truth? Truth,
    double Hour,
    double Brightness
) : Synthesize
{
    /// <summary>In hours. 0 if the treatment never began, and null if it never ended.</summary>
    public double? Washout { get; init; }

    /// <summary>Null for a linear detector.</summary>
    public AmplifierSetting? Amplifier { get; init; }

    public override void Run(TaskContext context)
    {
        var random = new Rng(context.Seed);
        var medianWell = Truth?.WellAt(Hour, Washout, Xi) ?? StandInWell.Control(Division, Xi);
        var well = medianWell with { BrightnessSpread = Brightness };
        var (events, cells) = StandInCells.WithScatter(Events, well.Inoculate(random), random);

        var columns = StandInFile.ColumnsOf(Channels, events);
        if (Amplifier is not null)
        {
            var fluorescence = Array.FindIndex(columns, column => column.Name == Channels.Fluorescence);
            columns[fluorescence] = Amplifier.Record(columns[fluorescence], Xi);
        }

        StandInFile.Write(context.OutputPath(StandInFile.Name), columns);
        var hidden = new Table()
            .With("volume", cells.Select(cell => cell.Volume))
            .With("locked", cells.Select(cell => cell.Locked ? 1.0 : 0.0));
        context.WriteTable("volumes", hidden.WithMetadata("synthetic", "true"));
    }
}

internal sealed class StoredStandIn : TypedInput
{
    /// <summary>For each event.</summary>
    public double[] Volumes(TaskContext context) => In(context).ReadTable("volumes").Shared<double>("volume");

    /// <summary>For each event: 1 if its gene is silent for good, and else 0.</summary>
    public double[] Locked(TaskContext context) => In(context).ReadTable("volumes").Shared<double>("locked");
}

/// <summary>
/// A synthetic FCS file. It says so in its keywords, so that results stay marked wherever the file is taken.
/// </summary>
internal static class StandInFile
{
    public const string Name = "synthetic.fcs";

    private const string Cytometer = "FlowKin synthetic stand-in";

    public static bool IsOne(FcsMetadata metadata) => metadata.Keywords.GetValueOrDefault("$CYT") == Cytometer;

    public static void Write(TaskContext context, ChannelParameters channels, StandInEvents events) =>
        Write(context.OutputPath(Name), channels, events);

    public static void Write(string path, ChannelParameters channels, StandInEvents events) =>
        Write(path, ColumnsOf(channels, events));

    public static void Write(string path, FcsColumn[] columns) =>
        FcsWriter.Write(path, columns, new Dictionary<string, string> { ["$CYT"] = Cytometer });

    public static FcsColumn[] ColumnsOf(ChannelParameters channels, StandInEvents events)
    {
        double[] ValuesOf(string key) =>
            key switch
            {
                ChannelKeys.Fluorescence => events.Fluorescence,
                ChannelKeys.Size => events.Size,
                ChannelKeys.SizeHeight => events.SizeHeight,
                _ => events.Granularity,
            };

        var columns = channels
            .Given()
            .Select(channel => new FcsColumn(channel.Name, ValuesOf(channel.Key), StandInEvents.Range));
        return [.. columns];
    }
}
