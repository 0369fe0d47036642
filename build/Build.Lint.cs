using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.IO;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    [Description("Check the lock files and the formatting, and compile with warnings as errors.")]
    public Target Lint => target => target
        .Executes(CompileStrictly, CheckFormatting);

    private void CheckFormatting() => sdk.Run("format", SolutionFile, "--verify-no-changes");

    // In an empty folder of its own, no earlier output can hide a warning, and this program's files are left alone.
    private void CompileStrictly()
    {
        var output = (TemporaryDirectory / "lint").CreateOrCleanDirectory();
        try
        {
            sdk.Build("build", SolutionFile, "-p:Strict=true", "-warnaserror", "-p:RestoreLockedMode=true", "--artifacts-path", output);
        }
        finally
        {
            output.DeleteDirectory();
        }
    }
}
