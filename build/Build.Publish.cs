using System.ComponentModel;
using Nuke.Common;
using Nuke.Common.IO;

namespace FlowKin.Automation;

internal sealed partial class Build
{
    [Description("Make the archives that need no .NET, in artifacts/archives.")]
    public Target Publish =>
        target => target.After(Pack, Test, TestFull, TestSlurm).Before(Benchmark).Executes(PublishArchives);

    private void PublishArchives()
    {
        var scratch = TemporaryDirectory / "publish";
        foreach (var archive in Archive.Named(Arguments!.Only))
        {
            PublishArchive(archive, scratch);
        }

        scratch.DeleteDirectory();
    }

    private void PublishArchive(Archive archive, AbsolutePath scratch)
    {
        var folder = (scratch / archive.Name).CreateOrCleanDirectory();

        // The committed lock files know no runtime, so these builds keep their own.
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

        var assets = scratch / "build" / "obj" / "FlowKin.Cli" / "project.assets.json";
        Licences.Gather(published: folder, repository: RootDirectory, assets);
        var summary = archive.Pack(published: folder, destination: RootDirectory / "artifacts" / "archives");
        Console.Out.WriteLine(summary);
        folder.DeleteDirectory();
    }
}
