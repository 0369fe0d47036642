using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>
/// With the inputs "autofluorescence", "beads" and "control beads", all that defines a condition's simulator. It
/// works in the condition's own instrument units. Without those inputs it counts proteins or, given ξ, sees them
/// through the stand-in control's autofluorescence.
/// </summary>
internal sealed record SimulatorSettings(ModelKind Kind, ModelParameters Model, Clock Clock, double? Xi = null, double NoiseScale = 1)
{
    public KineticModel KineticModel() => Kinetics.Models.KineticModel.Of(Kind, Model.Division, Model.Sampling, Clock);

    public CellSimulator Load(TaskContext context, string prefix = "")
    {
        if (!context.HasInput(prefix + "autofluorescence"))
        {
            return Xi is null
                ? CellSimulator.OfCounts(KineticModel())
                : new CellSimulator(KineticModel(), new Detector(Xi, NoiseScale, StandInEvents.Autofluorescence), Readings.Positive, new IntensityScale(Cofactor: null));
        }

        var (background, gain) = Background(context, prefix);
        var detector = new Detector(BeadXi(context, prefix + "beads") ?? Xi, NoiseScale, background.Sampler(gain));
        return new CellSimulator(KineticModel(), detector, background.Readings, background.Axis(gain));
    }

    /// <summary>The control's flow, and the factor that brings it to this condition's units.</summary>
    public static (Autofluorescence Background, double Gain) Background(TaskContext context, string prefix) => (
        BackgroundFiles.Read(context.Input(prefix + "autofluorescence")),
        BeadXi(context, prefix + "beads") / BeadXi(context, prefix + "control beads") ?? 1);

    private static double? BeadXi(TaskContext context, string role) =>
        context.HasInput(role) ? context.Input(role).ReadJson<BeadCalibration>("calibration").Fit!.Xi : null;
}
