using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.IO;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    [Description("Make the archives that need no .NET, in artifacts/archives.")]
    public Target Publish =>
        target =>
            target
                .After(Pack, Test, TestFull, TestSlurm)
                .Before(Benchmark)
                .Executes(() =>
                {
                    var scratch = TemporaryDirectory / "publish";
                    foreach (var archive in Archive.Named(Arguments!.Only))
                    {
                        // The committed lock files know no runtime, so these builds keep their own.
                        var folder = (scratch / archive.Name).CreateOrCleanDirectory();
                        sdk.Build(
                            "publish",
                            RootDirectory / "pipeline" / "FlowKin.Cli",
                            "--runtime",
                            archive.Runtime,
                            "--self-contained",
                            "--output",
                            folder,
                            "--artifacts-path",
                            scratch / "build",
                            $"-p:FlowKinRuntime={archive.Runtime}",
                            archive.IsFull ? "-p:Libtorch=true" : "-p:Libtorch=false",
                            "-p:RestoreLockedMode=false"
                        );
                        Licences.Gather(
                            folder,
                            RootDirectory,
                            scratch / "build" / "obj" / "FlowKin.Cli" / "project.assets.json"
                        );
                        Console.Out.WriteLine(archive.Pack(folder, RootDirectory / "artifacts" / "archives"));
                        folder.DeleteDirectory();
                    }

                    scratch.DeleteDirectory();
                });
}
