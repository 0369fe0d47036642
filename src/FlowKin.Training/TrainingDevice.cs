namespace FlowKin.Training;

public enum TrainingDevice
{
    /// <summary>A GPU if the build and the machine have one.</summary>
    Auto,
    Cpu,
    Cuda,
}

/// <summary>What this build can do, known without loading libtorch.</summary>
public static class TrainingBuild
{
    /// <summary>Whether it was made with the build property Cuda=true.</summary>
    public static bool HasCuda =>
#if CUDA
        true;
#else
        false;
#endif
}
