using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;

namespace FlowKin.Stages.Tests;

public sealed class StoreOf38aaeb7Tests() : ReleasedStoreTests("38aaeb7", artifactCount: 27);

/// <summary>It has replicates, a baseline and a time course.</summary>
public sealed class StoreOfB288a80Tests() : ReleasedStoreTests("b288a80", artifactCount: 63);

/// <summary>A synthetic experiment's parameter file, store and result, as a release wrote them.</summary>
public abstract class ReleasedStoreTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string[] _artifacts,
        _result;

    private readonly int _artifactCount;

    protected ReleasedStoreTests(string release, int artifactCount)
    {
        _artifactCount = artifactCount;
        using var archive = new BrotliStream(
            File.OpenRead(Checkout.PathOf($"tests/Released/synthetic-{release}.tar.br")),
            CompressionMode.Decompress
        );
        TarFile.ExtractToDirectory(archive, _folder.Root, overwriteFiles: false);
        (_artifacts, _result) = (StoreState.Artifacts(Out), StoreState.Files(Result));
    }

    private string Out => _folder.PathOf("out");

    private string Result => Path.Combine(Out, "results", "synthetic");

    [Fact]
    public async Task Verify_finds_it_sound() =>
        Assert.Equal($"{_artifactCount} artifacts, all sound.", (await FlowkinAsync("verify", "--out", Out)).Trim());

    [Fact]
    public async Task Gc_keeps_all_that_its_result_needs()
    {
        File.Delete(Path.Combine(Out, "run.json"));

        Assert.Contains(
            $"kept {_artifactCount} artifacts",
            await FlowkinAsync("gc", "--out", Out, "--delete"),
            StringComparison.Ordinal
        );
        Assert.Equal(_artifacts, StoreState.Artifacts(Out));
        Assert.Equal(_result, StoreState.Files(Result));
    }

    [Fact]
    public async Task A_run_over_the_old_result_loses_nothing_and_can_be_compared_with_it()
    {
        var kept = _folder.PathOf("kept");
        Copy(Result, kept);
        var notes = _folder.Write("out/results/synthetic/notes.txt", "mine");

        await FlowkinAsync("run", _folder.PathOf("params.yaml"), "--out", Out);
        await FlowkinAsync("gc", "--out", Out, "--keep", kept, "--delete");
        await FlowkinAsync("verify", "--out", Out);
        var diff = await FlowkinAsync("diff", kept, Result);

        Assert.Empty(_artifacts.Except(StoreState.Artifacts(Out)));
        Assert.Equal(_result, StoreState.Files(kept));
        Assert.Equal("mine", await File.ReadAllTextAsync(notes));
        Assert.Empty(FieldsOfSummary(kept).Except(FieldsOfSummary(Result)));
        Assert.Empty(_result.Select(NameOf).Except(StoreState.Files(Result).Select(NameOf)));
        Assert.All(
            JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(kept, "summary.json")))!["parameters"]!.AsObject(),
            old => Assert.Matches($@"{old.Key} .* SD\)", diff)
        );
    }

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private static void Copy(string from, string to)
    {
        foreach (var file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    private static IEnumerable<string> FieldsOfSummary(string result) =>
        Fields("", JsonNode.Parse(File.ReadAllText(Path.Combine(result, "summary.json"))));

    /// <summary>The path of every field, but for those that are there only if the data call for them.</summary>
    private static IEnumerable<string> Fields(string path, JsonNode? node) =>
        node switch
        {
            _ when path.EndsWith(".if_it_switches", StringComparison.Ordinal) => [path],
            _ when path is ".replicate_spread" or ".warnings" => [path],
            JsonObject entries => entries.SelectMany(entry => Fields($"{path}.{entry.Key}", entry.Value)),
            JsonArray items => items.OfType<JsonObject>().SelectMany(item => Fields($"{path}[]", item)).Prepend(path),
            _ => [path],
        };

    private static string NameOf(string fileWithHash) => fileWithHash.Split(' ')[0];

    private static async Task<string> FlowkinAsync(params string[] words)
    {
        var exited = await Exited.RunAsync("FlowKin.Cli", words);
        Assert.True(exited.Status == 0, exited.Error);
        return exited.Output;
    }
}
