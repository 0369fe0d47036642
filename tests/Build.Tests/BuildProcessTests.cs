using System.Text.Json.Nodes;

namespace FlowKin.Automation.Tests;

[Collection(nameof(Build))] // Nuke holds its log file, so two builds cannot start at once.
public sealed class BuildProcessTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_dry_run_prints_what_flowkin_prints_and_writes_nothing()
    {
        var (build, flowkin) = await RunBothAsync(
            Checkout.PathOf("params.yaml"),
            "--dry-run",
            "--out",
            _folder.PathOf("out")
        );

        Assert.Equal(0, build.Status);
        Assert.Equal(flowkin, build);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public async Task A_bad_parameter_is_refused_as_flowkin_refuses_it()
    {
        var (build, flowkin) = await RunBothAsync(
            Checkout.PathOf("params.yaml"),
            "--set",
            "mcmc.sample=10",
            "--out",
            _folder.Root
        );

        build.AssertRefused(2, "mcmc.sample");
        Assert.Equal(flowkin, build);
    }

    [Fact]
    public async Task A_folder_that_cannot_be_made_fails_as_it_does_in_flowkin()
    {
        var (build, flowkin) = await RunBothAsync(
            Checkout.PathOf("params.yaml"),
            "--out",
            Path.Combine(_folder.Write("file", ""), "out")
        );

        build.AssertRefused(1, _folder.PathOf("file"));
        Assert.Equal(flowkin, build);
    }

    [Fact]
    public async Task A_target_runs_its_stage_and_what_that_needs_and_no_more()
    {
        var build = await Exited.RunAsync("Build", "ingest", "--out", _folder.Root);

        Assert.Equal(0, build.Status);
        var tasks = JsonNode.Parse(await File.ReadAllTextAsync(_folder.PathOf("run.json")))!["tasks"]!.AsArray();
        Assert.Equal(["ingest", "synthesize"], tasks.Select(task => (string)task!["stage"]!).Distinct().Order());
    }

    [Theory]
    [InlineData("Mcmcc", "did you mean 'Mcmc'")]
    [InlineData("--param x.yaml", "did you mean '--params'")]
    [InlineData("--jobs 0", "from 1 to")]
    [InlineData("--jobs 1 --jobs 2", "given twice")]
    [InlineData("--out", "the value is missing")]
    [InlineData("Pack --dry-run", "has no effect on Pack")]
    public async Task A_mistake_on_the_command_line_exits_2(string words, string cause) =>
        (await Exited.RunAsync("Build", words.Split(' '))).AssertRefused(2, cause);

    private static async Task<(Exited Build, Exited Flowkin)> RunBothAsync(
        string parameterFile,
        params string[] options
    ) =>
        (
            await Exited.RunAsync("Build", ["--params", parameterFile, .. options]),
            await Exited.RunAsync("FlowKin.Cli", ["run", parameterFile, .. options])
        );
}
