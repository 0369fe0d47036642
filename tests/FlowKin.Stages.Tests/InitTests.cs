using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Tests;

public sealed class InitTests : IDisposable
{
    private readonly Lab _lab = new();

    private string Written => _lab.Folder.PathOf("new/params.yaml");

    [Fact]
    public async Task Odd_names_stay_text_and_a_broken_file_is_left_out()
    {
        const string Odd = "5% #1, 'µ' [a] & {b}";
        File.Move(_lab.Folder.PathOf("fast.fcs"), _lab.Folder.PathOf($"{Odd}_1.fcs"));
        _lab.WriteCells($"{Odd}_2.fcs", 2e5, new(2, 4), seed: 9);
        _lab.Folder.Write("broken.fcs", "not an FCS file");
        var experiment = await InitAsync(_lab.Folder.Root);
        Assert.Equal([Odd, "slow"], experiment.Conditions.Keys);
        Assert.Equal([$"{Odd}_1.fcs", $"{Odd}_2.fcs"], experiment.Conditions[Odd].Files);
        Assert.Equal(["blank.fcs"], experiment.Control!.Files);
        Assert.All(["# Left out broken.fcs", "# GUESS: beads are in beads.fcs"], text =>
            Assert.Contains(text, File.ReadAllText(Written), StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Times_in_names_make_a_course_beside_the_steady_files()
    {
        Array.ForEach(
            ["iptg_t0", "iptg_t30", "iptg_t120", "salt 0h", "salt 45min_1", "salt 45min_2", "salt 2.5h"],
            name => File.Copy(_lab.Folder.PathOf("slow.fcs"), _lab.Folder.PathOf($"{name}.fcs"))
        );

        var experiment = await InitAsync(_lab.Folder.Root);

        Assert.Equal([0, 0.5, 2], experiment.Conditions["iptg"].Samples.Select(sample => sample.Hours()));
        Assert.Equal([0, 0.75, 0.75, 2.5], experiment.Conditions["salt"].Samples.Select(sample => sample.Hours()));
        Assert.Equal(["fast.fcs"], experiment.Conditions["fast"].Files);
    }

    [Theory]
    [InlineData("14-JUN-2020")]
    [InlineData("15-Jun-2020")]
    public async Task Clock_times_are_proposed_across_midnight_whichever_date_is_written(string later)
    {
        var folder = Directory.CreateDirectory(_lab.Folder.PathOf("night")).FullName;
        foreach (
            var (name, date, clock) in new[]
            {
                ("x", "14-JUN-2020", "23:10:00"),
                ("w", "14-JUN-2020", "23:55:00:30"),
                ("v", later, "00:40:00.25"),
            }
        )
        {
            FcsWriter.Write(
                Path.Combine(folder, $"{name}.fcs"),
                [new("GFP", [.. Enumerable.Range(1, 500).Select(value => (double)value)], 1024)],
                new Dictionary<string, string> { ["$DATE"] = date, ["$BTIM"] = clock }
            );
        }

        await InitAsync(folder);

        Assert.All(
            ["{time: 0 min, files: [x.fcs]}", "{time: 45 min, files: [w.fcs]}", "{time: 90 min, files: [v.fcs]}"],
            line => Assert.Contains(line, File.ReadAllText(Written), StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Subfolders_are_searched_and_an_fcs_file_is_known_by_its_first_bytes()
    {
        Array.ForEach(
            [("beads.fcs", "calibration/lot7.fcs"), ("blank.fcs", "controls/w303.fcs"), ("fast.fcs", "060909.002")],
            move => File.Move(_lab.Folder.PathOf(move.Item1), _lab.Folder.Write(move.Item2, ""), overwrite: true)
        );

        var experiment = await InitAsync(_lab.Folder.Root);

        Assert.Equal(
            ["controls/w303.fcs", "060909.002", "slow.fcs"],
            experiment.Conditions.Values.Prepend(experiment.Control!).SelectMany(sample => sample.Files)
        );
    }

    [Fact]
    public async Task Tube_names_and_labels_are_used_and_each_guess_is_checked_against_the_cells()
    {
        foreach (
            var (file, tube, level) in new[]
            {
                ("Specimen_001_Tube_001", "pos ctrl", 900.0),
                ("Specimen_001_Tube_002", "w303", 10),
                ("iptg_1", "Tube_003", 100),
                ("iptg_2", "Tube_004", 400),
            }
        )
        {
            double[] Around(double middle) => [.. Enumerable.Range(750, 500).Select(step => step * middle / 1000)];
            FcsWriter.Write(
                _lab.Folder.Write($"tubes/{file}.fcs", ""),
                [new("P1-A", Around(5)), new("SS02-A", Around(5)), new("FL12-A", Around(level))],
                new Dictionary<string, string> { ["TUBE NAME"] = tube, ["$P1S"] = "FSC 488/10-A" }
            );
        }

        var experiment = await InitAsync(_lab.Folder.PathOf("tubes"));

        Assert.Equal(
            new()
            {
                Fluorescence = "FL12-A",
                Size = "P1-A",
                Granularity = "SS02-A",
            },
            experiment.Channels
        );
        Assert.Equal(["Specimen_001_Tube_002.fcs"], experiment.Control!.Files);
        Assert.Equal(["iptg_1", "iptg_2", "pos ctrl"], experiment.Conditions.Keys);
    }

    [Fact]
    public async Task A_sheet_is_found_with_its_own_headings()
    {
        _lab.Folder.Write("layout.csv", "Name;Treatment;IPTG (µM)\nfast.fcs;a;0,5\nslow.fcs;b;2\n");

        var experiment = await InitAsync(_lab.Folder.Root);

        Assert.Equal(
            ("layout.csv", "Name", "Treatment", "IPTG (µM)"),
            (
                experiment.Sheet[0].Text,
                experiment.Columns.File,
                experiment.Columns.Condition[0],
                experiment.Columns.Dose
            )
        );
        Assert.Equal(["blank.fcs"], experiment.Control!.Files);
    }

    [Fact]
    public async Task A_plate_without_a_sheet_gets_one_to_fill_in()
    {
        Array.ForEach([.. Enumerable.Range(1, 9)], column =>
            File.Copy(
                _lab.Folder.PathOf(column == 1 ? "blank.fcs" : "slow.fcs"),
                _lab.Folder.Write($"plate/Well_B{column}.fcs", ""),
                overwrite: true
            )
        );

        Assert.Equal("samples.csv", (await InitAsync(_lab.Folder.PathOf("plate"))).Sheet[0].Text);
        Assert.Equal(
            "Well_B1.fcs,B01,Well_B1,,control,,,,",
            (await File.ReadAllLinesAsync(_lab.Folder.PathOf("new/samples.csv")))[1]
        );
    }

    [Fact]
    public async Task An_existing_file_is_never_overwritten()
    {
        _lab.Folder.Write("new/params.yaml", "mine");
        (await Exited.RunAsync("FlowKin.Cli", "init", _lab.Folder.Root, "--out", Written)).AssertRefused(
            2,
            "exists already"
        );
        Assert.Equal("mine", await File.ReadAllTextAsync(Written));
    }

    [RealDataFact]
    public async Task Numbered_tubes_from_a_facscalibur_are_samples_in_fl1_and_a_stranger_is_left_out()
    {
        var folder = Directory.CreateDirectory(_lab.Folder.PathOf("tubes")).FullName;
        File.Copy(_lab.Folder.PathOf("slow.fcs"), Path.Combine(folder, "stranger.fcs"));
        Array.ForEach([1, 2, 3], tube =>
            File.Copy(RealData.PathOf("fcs/facscalibur_hts.fcs"), Path.Combine(folder, $"Tube_00{tube}.fcs"))
        );
        var experiment = await InitAsync(folder);
        Assert.Equal("FL1-H", experiment.Channels.Fluorescence);
        Assert.Equal(["Tube_002", "Tube_003"], experiment.Conditions.Keys);
    }

    [RealDataFact]
    public async Task The_yeast_folder_is_guessed_right()
    {
        var experiment = await InitAsync(RealData.PathOf("yeast-ctt1"));
        Assert.Equal(
            new()
            {
                Fluorescence = "BL2-A",
                Size = "FSC-A",
                SizeHeight = "FSC-H",
                Granularity = "SSC-A",
            },
            experiment.Channels
        );
        Assert.Equal(["unstressed_1.fcs", "unstressed_2.fcs", "unstressed_3.fcs"], experiment.Control!.Files);
        Assert.Equal([3, 3, 3, 3], experiment.Conditions.Values.Select(condition => condition.Files.Count));
    }

    [RealDataFact]
    public async Task In_the_e_coli_folder_doses_are_no_replicates_and_another_voltage_is_left_out()
    {
        var experiment = await InitAsync(RealData.PathOf("ecoli-dapg"));
        Assert.Equal(
            new()
            {
                Fluorescence = "FL1",
                Size = "FSC",
                Granularity = "SSC",
            },
            experiment.Channels
        );
        Assert.Equal(["control_no_gfp.fcs"], experiment.Control!.Files);
        Assert.Equal(10, experiment.Conditions.Count);
    }

    public void Dispose() => _lab.Dispose();

    private async Task<ExperimentParameters> InitAsync(string folder)
    {
        var exited = await Exited.RunAsync("FlowKin.Cli", "init", folder, "--out", Written);
        Assert.True(exited.Status == 0, exited.Error);
        Assert.NotEmpty(Pipeline.Load(Written, []).Graph.Tasks);
        Assert.Equal(Pipeline.Schema, await File.ReadAllTextAsync(_lab.Folder.PathOf("new/flowkin.schema.json")));
        return ParameterFile.Load(Written).Bind<RunParameters>().Experiment;
    }
}
