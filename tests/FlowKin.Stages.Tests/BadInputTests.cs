namespace FlowKin.Stages.Tests;

public sealed class BadInputTests : IDisposable
{
    private readonly Lab _lab = new();

    [Theory]
    [InlineData("samples: 200", "sampels: 200", "params.yaml:12", "samples")]
    [InlineData("samples: 200", "samples: 5", "params.yaml:12", "100")]
    [InlineData("slow.fcs", "slo.fcs", "params.yaml:8", "slow.fcs")]
    [InlineData("FL1-A", "GFP", "params.yaml:3", "FL1-A")]
    [InlineData("[10000, 100000,", "[100000, 10000,", "params.yaml:4", "must rise")]
    [InlineData("[fast.fcs]", "[fast.fcs], dilution_rate: 0.2", "params.yaml:8", "for all of them")]
    [InlineData("size_height: FSC-H", "size_height: fsc-a", "params.yaml:3", "its own channel")]
    [InlineData("[fast.fcs]", "[beads.fcs]", "params.yaml:7", "only files of cells")]
    [InlineData("name: lab", "name: ../lab", "params.yaml:2", "letters, digits")]
    [InlineData("training: {", "training: {device: cuda, ", "params.yaml:10", "without CUDA")]
    public async Task A_fault_is_named_with_its_line_before_any_work(
        string right,
        string wrong,
        string place,
        string allowed
    )
    {
        _lab.Folder.Write("params.yaml", (Lab.Experiment + Lab.Haste).Replace(right, wrong, StringComparison.Ordinal));
        var exited = await _lab.FlowkinAsync();
        exited.AssertRefused(2, place);
        Assert.Contains(allowed, exited.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_lab.Out));
    }

    [Fact]
    public async Task A_fault_in_an_override_names_the_option() =>
        (await _lab.FlowkinAsync("--set", "model.division=mitosis")).AssertRefused(2, "--set model.division");

    [Fact]
    public async Task A_truncated_file_is_named()
    {
        File.WriteAllBytes(
            _lab.Folder.PathOf("fast.fcs"),
            (await File.ReadAllBytesAsync(_lab.Folder.PathOf("fast.fcs")))[..5000]
        );
        (await _lab.FlowkinAsync()).AssertRefused(2, "fast.fcs");
    }

    public void Dispose() => _lab.Dispose();
}
