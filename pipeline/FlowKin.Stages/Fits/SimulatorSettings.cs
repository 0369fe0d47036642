using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>
/// With the inputs "autofluorescence", "beads" and "control beads", all that defines a condition's simulator. It
/// works in the condition's own instrument units. Without autofluorescence, it counts proteins.
/// </summary>
internal sealed record SimulatorSettings(ModelKind Kind, ModelParameters Model, Clock Clock, double? Xi = null, double NoiseScale = 1)
{
    public KineticModel KineticModel() => Kinetics.Models.KineticModel.Of(Kind, Model.Division, Model.Sampling, Clock);

    public CellSimulator Load(TaskContext context, string prefix = "")
    {
        if (!context.HasInput(prefix + "autofluorescence"))
        {
            return CellSimulator.OfCounts(KineticModel());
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
