namespace FlowKin.Training;

public enum TrainingDevice
{
    /// <summary>A GPU if the build and the machine have one.</summary>
    Auto,
    Cpu,
    Cuda,
}
