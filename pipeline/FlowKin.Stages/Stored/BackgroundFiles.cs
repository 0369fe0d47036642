using FlowKin.Engine;
using FlowKin.Fitting;

namespace FlowKin.Stages.Stored;

/// <summary>The autofluorescence in the store.</summary>
internal static class BackgroundFiles
{
    public static void Write(TaskContext context, Autofluorescence background)
    {
        FlowFiles.Write(context, "flow", background.Flow);
        context.WriteJson("control", new Control(background.Readings, background.Lowest, background.Highest, background.Mean, background.Cells));
    }

    public static Autofluorescence Read(Artifact artifact)
    {
        var control = artifact.ReadJson<Control>("control");
        return new(FlowFiles.Read(artifact, "flow"), control.Readings, control.Lowest, control.Highest, control.Mean, control.Cells);
    }

    private sealed record Control(Readings Readings, double Lowest, double Highest, double Mean, int Cells);
}
