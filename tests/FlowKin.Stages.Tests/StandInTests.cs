using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Stages.Samples;

namespace FlowKin.Stages.Tests;

public sealed class StandInTests : IDisposable
{
    private const string Course = """
        experiment:
          name: lab
          channels: {fluorescence: FL1-A, size: FSC-A}
          conditions:
            gene:
              doubling_time: 10
              samples:
                - {time: 50, washout: 0, files: [untreated.fcs]}
                - {time: 50, washout: 20, files: [washed.fcs]}
                - {time: 50, files: [treated.fcs]}
          stand_in:
            events: 1500
            beta: 100000
            sizes: true
            conditions:
              gene:
                lambda_act: 0.001
                lambda_ina: 100
                after: {lambda_lock: 0.3, delay: 10, washout_delay: 5}

        """;

    private const string Tube = """
        experiment:
          name: lab
          channels: {fluorescence: FL1-A, size: FSC-A}
          control: {files: [blank.fcs]}
          conditions: {gene: {files: [gene.fcs]}}
          stand_in:
            events: 2000
            beta: 600000
            sizes: true
            conditions: {gene: {lambda_act: 0.05, lambda_ina: 0.2}}

        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_silent_gene_locks_from_its_delay_until_its_washout_takes_effect()
    {
        var files = Synthesize(Course);

        // Debris is never locked.
        double LockedAfter(double cycles) => 0.95 * (1 - Math.Exp(-0.3 * cycles));
        double[] Locked(string file) => files[$"synthesize/{file}"].ReadTable("volumes").Shared<double>("locked");
        Assert.Equal(0, Locked("untreated.fcs").Sum());
        Chance.HasMean(Locked("washed.fcs"), LockedAfter(cycles: 1.5));
        Chance.HasMean(Locked("treated.fcs"), LockedAfter(cycles: 4));
    }

    [Fact]
    public void A_log_amplifier_records_the_same_cells_in_steps_above_one_floor_that_holds_its_share()
    {
        var linear = Read(Synthesize(Tube), "gene.fcs");
        var files = Synthesize(Tube, "experiment.stand_in.log_amplifier={floor_share: 0.15}");
        var logarithmic = Read(files, "gene.fcs");
        var channel = logarithmic.Metadata.Channel("FL1-A");

        Assert.Equal((4, 1024), (channel.Decades, channel.Range));
        Assert.Equal(channel.LogOffset, Read(files, "blank.fcs").Metadata.Channel("FL1-A").LogOffset);
        Assert.All(linear.Scaled("FL1-A").Values.Zip(logarithmic.Scaled(channel).Values), pair =>
            Assert.InRange(1024 / 4 * Math.Log10(pair.Second / Math.Max(pair.First, channel.LogOffset)), -0.501, 0.501)
        );

        // The floor is set on 4,000 other cells, and debris lies on it too.
        var errorOfSetting = Chance.Sigmas * Math.Sqrt(0.15 * 0.85 / 4000);
        var onFloor = logarithmic.Stored(channel).Select(step => step == 0 ? 1.0 : 0);
        Chance.HasMean(onFloor, expected: 0.05 + (0.91 * 0.15), bias: errorOfSetting);
    }

    [Theory]
    [InlineData("rate_spread=0.2")]
    [InlineData("background_factor=1.2")]
    [InlineData("log_amplifier={decades: 5}")]
    [InlineData("conditions.gene.lambda_lock=0.01")]
    [InlineData("conditions.gene.second_strain={share: 0.3, level: 0}")]
    public void What_only_cells_with_volumes_have_is_refused_without_sizes(string setting)
    {
        string[] overrides = ["experiment.stand_in.sizes=false", $"experiment.stand_in.{setting}"];
        var error = Assert.Throws<ParameterException>(() => Synthesize(Tube, overrides));
        Assert.Contains("must be true for rate_spread", error.Message, StringComparison.Ordinal);
    }

    private static FcsDataSet Read(Finished files, string name) =>
        FcsReader.Read(files[$"synthesize/{name}"].PathOf(StandInFile.Name))[0];

    private Finished Synthesize(string experiment, params string[] overrides)
    {
        var pipeline = Pipeline.Load(_folder.Write("params.yaml", experiment), overrides);
        return Finished.Run(pipeline, _folder.PathOf("out"), stages: ["synthesize"]);
    }
}
