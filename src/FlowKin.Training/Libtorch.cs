using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Security.Cryptography;
using TorchSharp;

namespace FlowKin.Training;

/// <summary>
/// Loads TorchSharp's native code. Its Linux shim asks for GLIBCXX_3.4.32 on account of one marker symbol that it
/// never calls, and so fails wherever libstdc++ is older than GCC 13's. There, and only there, we load a private copy
/// in which that one requirement is marked weak. The original is never changed.
/// </summary>
internal static class Libtorch
{
    private const string Shim = "LibTorchSharp";

    /// <summary>The shim of TorchSharp 0.107.0 for linux-x64. No other file is ever patched.</summary>
    private const string ShimSha256 = "cf33b1b0bb6bbb9754a768fb5c5d04d9f498603be50e73f55621a0b40ee608b8";

    /// <summary>
    /// vna_flags of that entry: .gnu.version_r is at 0x3f8f0, and the entry at 0x140 in it (readelf -V).
    /// </summary>
    private const int FlagsOffset = 0x3f8f0 + 0x140 + 4;

    private const ushort WeakFlag = 2;

    private static readonly Lazy<bool> Loaded = new(LoadOnce);

    public static torch.Device Open(TrainingDevice device)
    {
        _ = Loaded.Value;

        // Tasks run side by side, and libtorch's own threads would fight them for the cores. The setting is per thread.
        torch.set_num_threads(1);
        if (device != TrainingDevice.Cpu && TrainingBuild.HasCuda && torch.cuda.is_available())
        {
            return torch.CUDA;
        }

        if (device == TrainingDevice.Cuda)
        {
            throw new TrainingException(
                "training.device is cuda, but no usable NVIDIA GPU was found. "
                    + "Use cpu or auto, or check the driver with nvidia-smi."
            );
        }

        return torch.CPU;
    }

    private static bool LoadOnce()
    {
        if (!OperatingSystem.IsLinux())
        {
            return true;
        }

        try
        {
            foreach (var library in new[] { "libc10.so", "libtorch_cpu.so", "libtorch.so" })
            {
                NativeLibrary.Load(Find(library));
            }

            var original = Find($"lib{Shim}.so");
            if (!NativeLibrary.TryLoad(original, out _))
            {
                var handle = NativeLibrary.Load(WeakenedCopy(original));
                var context = AssemblyLoadContext.GetLoadContext(typeof(torch).Assembly)!;
                context.ResolvingUnmanagedDll += (_, name) => name == Shim ? handle : 0;
            }

            return true;
        }
        catch (Exception error) when (error is DllNotFoundException or IOException or UnauthorizedAccessException)
        {
            throw new TrainingException(
                "libtorch did not load. On Linux it needs x64, glibc 2.34 and the libstdc++ of GCC 12, or later ones. "
                    + $"The loader said: {error.Message}",
                error
            );
        }
    }

    internal static string Find(string file) =>
        TrainingBuild.PathOfNative(file)
        ?? throw new DllNotFoundException($"{file} is not part of this build of FlowKin.");

    private static string WeakenedCopy(string original)
    {
        var bytes = File.ReadAllBytes(original);
        if (Convert.ToHexStringLower(SHA256.HashData(bytes)) != ShimSha256)
        {
            // Not the file that we know how to mend: loading it again gives the loader's own reason.
            return original;
        }

        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(FlagsOffset), WeakFlag);
        var cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } configured
            ? configured
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        var copy = Path.Combine(cache, "flowkin", ShimSha256[..16], Path.GetFileName(original));
        if (!File.Exists(copy) || !File.ReadAllBytes(copy).AsSpan().SequenceEqual(bytes))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            var partial = $"{copy}.{Guid.NewGuid():N}";
            File.WriteAllBytes(partial, bytes);
            File.Move(partial, copy, overwrite: true);
        }

        return copy;
    }
}
