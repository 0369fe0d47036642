using FlowKin.Cytometry;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Tests;

public sealed class OwnFilesTests : IDisposable
{
    private readonly Lab _lab = Lab.AlreadyRun();

    [Fact]
    public void The_same_events_as_a_german_csv_give_the_same_fit_without_refitting()
    {
        var events = FcsReader.Read(_lab.Folder.PathOf("slow.fcs"))[0];
        var rows = events
            .Scaled("FL1-A")
            .Values.Zip(events.Scaled("FSC-A").Values, events.Scaled("FSC-H").Values)
            .Select(row => Invariant($"{row.First:R};{row.Second:R};{row.Third:R}").Replace('.', ','));
        File.WriteAllLines(
            _lab.Folder.PathOf("slow.csv"),
            ["Export", "", "fl1-a;FSC-A;FSC-H", .. rows],
            System.Text.Encoding.Unicode
        );
        Assert.Equal(
            ["ingest/slow.csv", "locate/cells 1", "clean/slow", "report/lab"],
            _lab.Run("experiment.conditions.slow.files=[slow.csv]").Ran
        );
    }

    [Fact]
    public async Task Beads_that_do_not_calibrate_are_still_drawn()
    {
        _lab.Write("beads.fcs", StandInEvents.OfBeads(3000, [1e5], Lab.Xi, new Rng(1)));
        var exited = await _lab.FlowkinAsync();
        Assert.Equal(2, exited.Status);
        Assert.Contains("results/lab-beads/beads.png", exited.Error, StringComparison.Ordinal);
        Assert.True(File.Exists(Path.Combine(_lab.Out, "results", "lab-beads", "beads.png")));
    }

    [Fact]
    public async Task Open_hands_the_report_to_the_desktop_also_when_nothing_has_changed()
    {
        if (!OperatingSystem.IsLinux())
        {
            return;
        }

        File.SetUnixFileMode(
            _lab.Folder.Write("bin/xdg-open", "#!/bin/sh\necho \"opened $1\"\n"),
            UnixFileMode.UserRead | UnixFileMode.UserExecute
        );
        Task<Exited> RunAsync(string path) =>
            Exited.OfAsync(
                Exited.Start("FlowKin.Cli", ["run", _lab.ParameterFile, "--out", _lab.Out, "--open"], ("PATH", path))
            );

        var (without, again) = (await RunAsync(""), await RunAsync(_lab.Folder.PathOf("bin")));

        Assert.Equal((0, true), (without.Status, without.Error.Contains("no browser", StringComparison.Ordinal)));
        Assert.Contains(
            $"opened {Path.Combine(_lab.Out, "results", "lab", "report.html")}",
            again.Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Saturated_cells_are_censored_and_noticed()
    {
        var before = _lab.Run().Summary.Parameters["slow.mean_production"];
        var events = FcsReader.Read(_lab.Folder.PathOf("slow.fcs"))[0];
        FcsWriter.Write(
            _lab.Folder.PathOf("slow.fcs"),
            [
                .. events.Metadata.Channels.Select(channel =>
                    channel.Index == 0
                        ? new FcsColumn(
                            channel.Name,
                            [.. events.Scaled(channel).Values.Select(value => Math.Min(value, 11_999))],
                            12_000
                        )
                        : new FcsColumn(channel.Name, events.Scaled(channel).Values, StandInEvents.Range)
                ),
            ]
        );
        var summary = _lab.Run().Summary;
        Assert.Equal(
            ["saturated"],
            summary.Warnings.Select(warning => warning.Code).Intersect(["saturated", "poor-fit"])
        );
        Recovery.AssertNear(
            before.Median,
            summary.Parameters["slow.mean_production"].Median,
            Recovery.OfMean(Lab.Events)
        );
    }

    [Fact]
    public void The_report_names_its_files_parameters_and_methods()
    {
        var result = _lab.Run().Result;
        var provenance = result.ReadJson<Provenance>("provenance");
        var hash = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(_lab.Folder.PathOf("slow.fcs")))
        );
        Assert.Equal((hash, "200"), (provenance.Files["slow.fcs"], provenance.Parameters["mcmc.samples"]));
        Assert.All([hash, "2 Metropolis–Hastings chains of 200 draws"], text =>
            Assert.Contains(text, File.ReadAllText(result.PathOf("report.html")), StringComparison.Ordinal)
        );
    }

    [RealDataTheory]
    [InlineData("beads.fcs", true)]
    [InlineData("beads_max_day.fcs", false)]
    public void Beads_must_share_the_samples_voltage(string beads, bool refused)
    {
        string[] overrides =
        [
            $"experiment.data={RealData.PathOf("ecoli-dapg")}",
            $"experiment.conditions.max={{files: [max_no_repressor.fcs], beads: {{file: {beads}, "
                + $"values: [0, 792, 2079, 6588, 16471, 47497, 137049, 271647]}}}}",
        ];
        var error = Record.Exception(() =>
            Finished.Run(Pipeline.Load(Checkout.PathOf("examples/ecoli-dapg.yaml"), overrides), _lab.Out, ["beads"])
        );
        Assert.Equal(refused, error is not null);
        Assert.True(error is null || error.Message.Contains("750 V", StringComparison.Ordinal), error?.Message);
    }

    [RealDataFact]
    public void The_parameters_choose_a_data_set_and_compensation()
    {
        Finished Ingest(string file, string channel, string size, string more)
        {
            var path = _lab.Folder.Write(
                "own.yaml",
                $"experiment: {{name: own, channels: {{fluorescence: {channel}, size: {size}}}, "
                    + $"control: {{files: {file}}}, conditions: {{a: {{files: {file}}}}}, {more}}}"
            );
            return Finished.Run(
                Pipeline.Load(path, [$"experiment.data={RealData.PathOf("fcs")}"]),
                _lab.Out,
                ["ingest"]
            );
        }

        var second = FcsReader.Read(RealData.PathOf("fcs/fc500_two_datasets.lmd"))[1];
        var (size, signal) = (second.Metadata.Channels[0], second.Metadata.Channels[2]);
        Assert.Equal(
            second.Scaled(signal).Values,
            Ingest("fc500_two_datasets.lmd", signal.Name, size.Name, "data_set: 2")["ingest/fc500_two_datasets.lmd"]
                .ReadTable("events")
                .Column<double>("fluorescence")
        );

        var mixed = FcsReader.Read(RealData.PathOf("fcs/accuri_c6plus.fcs"))[0];
        var dye = mixed
            .Metadata.Spillover!.Channels.Index()
            .MaxBy(channel => mixed.Metadata.Spillover.Matrix.Sum(row => row[channel.Index]))
            .Item;
        var read = Ingest("accuri_c6plus.fcs", dye.Name, "FSC-A", "compensate: true")["ingest/accuri_c6plus.fcs"]
            .ReadTable("events")
            .Column<double>("fluorescence");
        Assert.Equal(mixed.Compensated(dye)[..10], read[..10]);
        Assert.NotEqual(mixed.Scaled(dye).Values[..10], read[..10]);
    }

    public void Dispose() => _lab.Dispose();
}
