using FlowKin.Engine.Tests.Fixtures;

namespace FlowKin.Engine.Tests;

public sealed class TaskContextTests : IDisposable
{
    private readonly Workspace _workspace = new();

    private enum Model
    {
        TwoState,
    }

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public void Json_is_snake_case_with_named_enums_and_infinities()
    {
        var value = new Summary(Model.TwoState, double.PositiveInfinity);
        var artifact = _workspace.RunOne(context => context.WriteJson("inner/summary", value));

        Assert.Equal(["inner/summary.json"], artifact.Files);
        Assert.Equal(
            "{\n  \"gene_model\": \"two-state\",\n  \"upper_bound\": \"Infinity\"\n}\n",
            File.ReadAllText(artifact.PathOf("inner/summary.json"))
        );
        Assert.Equal(value, artifact.ReadJson<Summary>("inner/summary"));
    }

    [Fact]
    public void A_task_that_does_not_declare_a_seed_cannot_read_one() =>
        _workspace.RunOne(context => Assert.Throws<InvalidOperationException>(() => context.Seed));

    [Theory]
    [InlineData("../outside.txt")]
    [InlineData("manifest.json")]
    public void An_output_cannot_leave_the_folder_or_replace_the_manifest(string relative) =>
        _workspace.RunOne(context => Assert.Throws<ArgumentException>(() => context.OutputPath(relative)));

    private sealed record Summary(Model GeneModel, double UpperBound);
}
