using System.ComponentModel;
using Nuke.Common;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    [Description("Make the flowkin tool's package, in artifacts/packages.")]
    public Target Pack => target => target
        .After(Test, TestFull, TestSlurm)
        .Executes(() => sdk.Build("pack", RootDirectory / "pipeline" / "FlowKin.Cli", "--output", RootDirectory / "artifacts" / "packages"));
}
