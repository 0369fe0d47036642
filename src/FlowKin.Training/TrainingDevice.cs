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
    /// <summary>False in a small archive, and on a platform for which libtorch does not exist.</summary>
    internal static bool HasLibtorch => PathOfNative(LibtorchFileName()) is not null;

    /// <summary>Whether it was made with the build property Cuda=true.</summary>
    public static bool HasCuda =>
#if CUDA
        true;
#else
        false;
#endif

    /// <summary>Null if this build lacks the file.</summary>
    internal static string? PathOfNative(string file)
    {
        var searchPath = AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "";
        string[] folders =
        [
            .. searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
            AppContext.BaseDirectory,
        ];
        return folders.Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists);
    }

    private static string LibtorchFileName()
    {
        if (OperatingSystem.IsWindows())
        {
            return "torch_cpu.dll";
        }

        return OperatingSystem.IsMacOS() ? "libtorch_cpu.dylib" : "libtorch_cpu.so";
    }
}
