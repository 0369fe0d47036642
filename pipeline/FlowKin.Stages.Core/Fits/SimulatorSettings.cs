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
    public double Gain(TaskContext context) => Xi(context) / ControlBeads?.Calibration(context).Fit!.Xi ?? 1;

    public double? Xi(TaskContext context) => Beads?.Calibration(context).Fit!.Xi;
}

/// <summary>All that defines a condition's simulator.</summary>
/// <param name="Instrument">Without one it counts proteins or, given ξ, sees them through the stand-in control's autofluorescence.</param>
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

    public GeneModel Model(TaskContext context) =>
        Genes.Of(
            Gene,
            Culture with
            {
                Differences = Culture.Differences with { Size = Size?.Read(context) ?? Culture.Differences.Size },
            }
        );

    public CellSimulator Load(TaskContext context)
    {
        if (Instrument is null)
        {
            return Xi is null
                ? CellSimulator.OfCounts(Model())
                : new CellSimulator(
                    Model(),
                    StandInEvents.DetectorOf(Xi, NoiseScale),
                    Readings.Positive,
                    new IntensityScale(Cofactor: null)
                );
        }

        var (background, gain) = (Instrument.Background.Read(context), Instrument.Gain(context));
        return new CellSimulator(
            Model(context),
            background.Detector(Instrument.Xi(context) ?? Xi, NoiseScale, gain),
            background.Readings,
            background.Axis(gain)
        );
    }
}
