namespace FlowKin.Training;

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
