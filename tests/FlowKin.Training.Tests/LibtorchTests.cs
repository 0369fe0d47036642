using System.Security.Cryptography;
using TorchSharp;

namespace FlowKin.Training.Tests;

public class LibtorchTests
{
    [Fact]
    public void Without_a_gpu_auto_takes_the_cpu_and_cuda_says_what_to_do()
    {
        Assert.Equal(DeviceType.CPU, Libtorch.Open(TrainingDevice.Cpu).type);
        if (torch.cuda.is_available())
        {
            Assert.Equal(DeviceType.CUDA, Libtorch.Open(TrainingDevice.Cuda).type);
            return;
        }

        Assert.Equal(DeviceType.CPU, Libtorch.Open(TrainingDevice.Auto).type);
        var error = Assert.Throws<TrainingException>(() => Libtorch.Open(TrainingDevice.Cuda));
        Assert.Contains("no usable NVIDIA GPU was found. Use cpu or auto", error.Message, StringComparison.Ordinal);
    }

    [LinuxFact]
    public void Loading_leaves_the_native_shim_as_it_was_published()
    {
        using var tensor = torch.ones(3, device: Libtorch.Open(TrainingDevice.Cpu));
        Assert.Equal([1, 1, 1], tensor.data<float>().ToArray());
        var hash = SHA256.HashData(File.ReadAllBytes(Libtorch.Find("libLibTorchSharp.so")));
        Assert.Equal(
            "cf33b1b0bb6bbb9754a768fb5c5d04d9f498603be50e73f55621a0b40ee608b8",
            Convert.ToHexStringLower(hash)
        );
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Only the Linux shim is ever patched.";
    }
}
