using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>How a condition's cells are seen, in its own instrument units.</summary>
/// <param name="ControlBeads">Those of the control's day.</param>
internal sealed record Instrument(StoredBackground Background, StoredBeads? Beads, StoredBeads? ControlBeads)
{
    /// <summary>The factor that brings the control to this condition's units.</summary>
    public double Gain(TaskContext context)
    {
        var xi = Xi(context);
        var controlXi = ControlBeads?.Calibration(context).Fit!.Xi;
        return (xi / controlXi) ?? 1;
    }

    /// <summary>The mean reading of a cell without any protein.</summary>
    public double MeanBackground(TaskContext context) => Background.Read(context).Mean * Gain(context);

    public double? Xi(TaskContext context) => Beads?.Calibration(context).Fit!.Xi;
}

/// <summary>All that defines a condition's simulator.</summary>
/// <param name="Instrument">
/// Without one it counts proteins or, given ξ, sees them through the stand-in control's autofluorescence.
/// </param>
internal sealed record SimulatorSettings(
    string Gene,
    Culture Culture,
    double? Xi = null,
    double NoiseScale = 1,
    Instrument? Instrument = null
)
{
    /// <summary>Null where the culture's own holds, whatever the data.</summary>
    public StoredSizing? Size { get; init; }

    /// <summary>Before the data have settled how size is handled.</summary>
    public GeneModel Model() => Genes.Of(Gene, Culture);

    public GeneModel Model(TaskContext context)
    {
        var size = Size?.Read(context) ?? Culture.Differences.Size;
        var differences = Culture.Differences with { Size = size };
        return Genes.Of(Gene, Culture with { Differences = differences });
    }

    public CellSimulator Load(TaskContext context)
    {
        if (Instrument is null && Xi is null)
        {
            return CellSimulator.OfCounts(Model());
        }

        if (Instrument is null)
        {
            var standInDetector = StandInEvents.DetectorOf(Xi, NoiseScale);
            return new CellSimulator(Model(), standInDetector, Readings.Positive, new IntensityScale(Cofactor: null));
        }

        var background = Instrument.Background.Read(context);
        var gain = Instrument.Gain(context);
        var model = Model(context);
        var detector = background.Detector(Instrument.Xi(context) ?? Xi, NoiseScale, gain);
        return new CellSimulator(model, detector, background.Readings, background.Axis(gain));
    }
}
