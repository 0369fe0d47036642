using System.ComponentModel;
using Nuke.Common;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    [Description("Time the kernels and whole runs, each beside its baseline. Leave the machine alone meanwhile.")]
    public Target Benchmark => target => target
        .After(Pack, Lint, Accept)
        .Executes(() =>
        {
            var project = RootDirectory / "tests" / "FlowKin.Benchmarks";
            AnchorTestData();
            sdk.Build("build", project);
            sdk.Run([project / "bin" / "Release" / "net10.0" / "FlowKin.Benchmarks.dll", RootDirectory, .. Arguments.Benchmarks]);
        });
}
