using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;

namespace FlowKin.Stages.Tests;

/// <summary>A synthetic experiment's parameter file, store and result, as release 38aaeb7 wrote them.</summary>
public sealed class ReleasedStoreTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string[] _artifacts, _result;

    public ReleasedStoreTests()
    {
        using var archive = new BrotliStream(File.OpenRead(Checkout.PathOf("tests/Released/synthetic-38aaeb7.tar.br")), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(archive, _folder.Root, overwriteFiles: false);
        (_artifacts, _result) = (StoreState.Artifacts(Out), StoreState.Files(Result));
    }

    private string Out => _folder.PathOf("out");

    private string Result => Path.Combine(Out, "results", "synthetic");

    [Fact]
    public async Task Verify_finds_it_sound() => Assert.Equal("27 artifacts, all sound.", (await FlowkinAsync("verify", "--out", Out)).Trim());

    [Fact]
    public async Task Gc_keeps_all_that_its_result_needs()
    {
        File.Delete(Path.Combine(Out, "run.json"));

        Assert.Contains("kept 27 artifacts", await FlowkinAsync("gc", "--out", Out, "--delete"), StringComparison.Ordinal);
        Assert.Equal(_artifacts, StoreState.Artifacts(Out));
        Assert.Equal(_result, StoreState.Files(Result));
    }

    [Fact]
    public async Task A_new_run_loses_nothing_and_can_be_compared_with_the_old()
    {
        var kept = _folder.PathOf("kept");
        Directory.Move(Result, kept);

        await FlowkinAsync("run", _folder.PathOf("params.yaml"), "--out", Out);
        await FlowkinAsync("gc", "--out", Out, "--keep", kept, "--delete");
        await FlowkinAsync("verify", "--out", Out);
        var diff = await FlowkinAsync("diff", kept, Result);

        Assert.Empty(_artifacts.Except(StoreState.Artifacts(Out)));
        Assert.Equal(_result, StoreState.Files(kept));
        Assert.Empty(_result.Select(NameOf).Except(StoreState.Files(Result).Select(NameOf)));
        Assert.All(JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(kept, "summary.json")))!["parameters"]!.AsObject(), old => Assert.Matches($@"{old.Key} .* SD\)", diff));
    }

    [Fact]
    public async Task A_run_over_the_old_result_keeps_the_users_own_files()
    {
        var notes = _folder.Write("out/results/synthetic/notes.txt", "mine");

        await FlowkinAsync("run", _folder.PathOf("params.yaml"), "--out", Out);

        Assert.Equal("mine", await File.ReadAllTextAsync(notes));
        Assert.Empty(_artifacts.Except(StoreState.Artifacts(Out)));
    }

    public void Dispose() => _folder.Dispose();

    private static string NameOf(string fileWithHash) => fileWithHash.Split(' ')[0];

    private static async Task<string> FlowkinAsync(params string[] words)
    {
        var exited = await Exited.RunAsync("FlowKin.Cli", words);
        Assert.True(exited.Status == 0, exited.Error);
        return exited.Output;
    }
}
