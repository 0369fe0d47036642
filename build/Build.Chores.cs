using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.IO;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    [Description("Compile every project, the tests included.")]
    public Target Compile => target => target.After(Lint).Executes(() => sdk.Build("build", SolutionFile));

    [Description("Check the lock files and the formatting, and compile with warnings as errors.")]
    public Target Lint => target => target.Executes(CheckFormatting, CompileStrictly);

    // CSharpier owns the layout. The rules of style in .editorconfig are checked by the strict build.
    private void CheckFormatting()
    {
        sdk.Run("tool", "restore");
        sdk.Run("csharpier", "check", ".");
    }

    // In an empty folder of its own, no earlier output can hide a warning, and this program's files are left alone.
    private void CompileStrictly()
    {
        var output = (TemporaryDirectory / "lint").CreateOrCleanDirectory();
        try
        {
            sdk.Build(
                "build",
                SolutionFile,
                "-p:Strict=true",
                "-warnaserror",
                "-p:RestoreLockedMode=true",
                "--artifacts-path",
                output
            );
        }
        finally
        {
            output.DeleteDirectory();
        }
    }

    [Description("Make the flowkin tool's package, in artifacts/packages.")]
    public Target Pack =>
        target =>
            target
                .After(Test, TestFull, TestSlurm)
                .Executes(() =>
                {
                    var (packages, dotnet) = (RootDirectory / "artifacts" / "packages", Environment.ProcessPath!);
                    sdk.Build("pack", RootDirectory / "pipeline" / "FlowKin.Cli", "--output", packages);
                    Console.Out.WriteLine(
                        $"To install it: \"{dotnet}\" tool install FlowKin --global --add-source \"{packages}\""
                    );
                    if (Path.GetDirectoryName(dotnet) == RootDirectory / ".dotnet")
                    {
                        Console.Out.WriteLine(
                            $"That SDK is this folder's own, so the tool also needs DOTNET_ROOT set to {RootDirectory / ".dotnet"}. "
                                + "An archive from the target Publish needs neither."
                        );
                    }
                });

    [Description("Time the kernels and whole runs, each beside its baseline. Leave the machine alone meanwhile.")]
    public Target Benchmark =>
        target =>
            target
                .After(Pack, Lint, Accept)
                .Executes(() =>
                {
                    var project = RootDirectory / "tests" / "FlowKin.Benchmarks";
                    AnchorTestData();
                    sdk.Build("build", project);
                    sdk.Run([
                        project / "bin" / "Release" / "net10.0" / "FlowKin.Benchmarks.dll",
                        RootDirectory,
                        .. Arguments!.Only,
                    ]);
                });
}
