using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Fitting.Contrasts;
using FlowKin.Kinetics;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Samples;
using FlowKin.Summaries;

namespace FlowKin.Stages.Tests;

public sealed class PlateTests : IDisposable
{
    private const string Sheet =
        "well,condition,role\nA1,,control\nB1,low,\nB2,low,\nB3,low,\n"
        + "C1,=high,\nC2,=high,\nC3,=high,\nD1,failed,\nD2,lost,\n";
    private const string Parameters = """
        experiment:
          name: lab
          channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}
          xi: 0.05
          xi_error: 0.3
          sheet: plate.csv
          baseline: low

        """;

    private static readonly double[] Brightness = [0.85, 1, 1.18];

    private readonly Lab _lab = new();

    [Fact]
    public void A_plate_goes_from_its_sheet_to_contrasts_and_a_mended_well_leaves_the_others_alone()
    {
        WritePlate();

        var run = _lab.Run();

        var (summary, ratio) = (
            run.Summary,
            run.Summary.Contrasts.Single(contrast => contrast.Quantity == "mean_production")
        );
        Assert.Equal(
            [("=high", 3), ("low", 3)],
            summary.Conditions.Select(entry => (entry.Key, entry.Value.Replicates))
        );
        Assert.Equal(["D01.fcs"], summary.Skipped);
        Assert.Contains(summary.Warnings, warning => warning is { Code: "too-few-events", Condition: "failed" });
        Assert.Contains(
            "D02",
            Assert.Single(summary.Notes, note => note.Code == "wells-without-files").Message,
            StringComparison.Ordinal
        );

        // The replicates' SD is 0.164, so a t interval on their four degrees of freedom spans a factor of 1.77. ξ's
        // error alone would span 2.7.
        Assert.True(summary.ReplicateSpread["mean_production"].Covers(0.164));
        Assert.Equal(2, ratio.Median, 0.15);
        Assert.InRange(ratio.Q95 / ratio.Q05, 1.5, 2.1);
        Assert.InRange(
            _lab.Run("experiment.replicates=pooled")
                .Summary.Contrasts.Single(contrast => contrast.Quantity == "mean_production")
                is var pooled
                ? pooled.Q95 / pooled.Q05
                : 0,
            1,
            1.2
        );

        var rows = File.ReadAllLines(run.Result.PathOf("estimates.csv"));
        Assert.Equal(summary.Parameters.Count + 1, rows.Length);
        Assert.Contains(rows, row =>
            row.StartsWith(
                FormattableString.Invariant(
                    $"'=high,mean_production,{summary.Parameters["=high.mean_production"].Median},"
                ),
                StringComparison.Ordinal
            )
        );
        Assert.All(["contrasts", "plate"], name => Assert.Contains($"figures/{name}.png", run.Result.Files));

        _lab.WriteCells("B02.fcs", 1e5, new Switching(2, 4), seed: 99);
        var ran = _lab.Run().Ran.ToLookup(task => task.Split('/')[0]);
        Assert.Equal(["ingest/B02.fcs"], ran["ingest"]);
        Assert.Equal(["clean/low/B02.fcs", "clean/low"], ran["clean"]);
        Assert.Equal(["compare/lab/low"], ran["compare"]);
        Assert.Equal(["mcmc/lab/low"], ran["mcmc"]);
        Assert.Equal(["check/lab", "check/lab, compared", "check/lab/low"], ran["check"].Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task The_same_command_sees_an_edited_sheet()
    {
        WritePlate();
        _lab.Folder.Write("plate.csv", "well,condition,role\nA1,,control\nB1,low,\n");
        Assert.Equal(0, (await _lab.FlowkinAsync("--set", "model.gene=always-on")).Status);

        _lab.Folder.Write("plate.csv", "well,condition,role\nA1,,control\nB1,low,unknown\n");

        (await _lab.FlowkinAsync("--set", "model.gene=always-on")).AssertRefused(2, "row 3");
    }

    [Fact]
    public void A_sheet_makes_doses_and_courses_and_the_parameter_file_adds_settings()
    {
        WritePlate();
        _lab.Folder.Write(
            "plate.csv",
            "well,condition,dose,time (min),doubling time\nB1,iptg,0,,\nB2,IPTG,500 nM,,\nB3,iptg,2 µM,,\n"
                + "C1,salt,,0,1.5\nC2,salt,,30,1.5\nC3,salt,,90,\n"
        );

        var tasks = Pipeline
            .Load(_lab.ParameterFile, ["experiment.baseline=null", "experiment.conditions.iptg.doubling_time=2"])
            .Graph.Tasks;

        Assert.Equal(
            [
                new("iptg 0 nM", 1, 0, "iptg", false),
                new("iptg 500 nM", 1, 500, "iptg", false),
                new("iptg 2000 nM", 1, 2000, "iptg", false),
                new ConditionDesign("salt", 1, null, null, true),
            ],
            tasks.Select(task => task.Work).OfType<CompareConditions>().Single().Conditions
        );
        Assert.Contains(tasks, task => task.ToString() == "clean/salt at 1.5 h");
    }

    [Fact]
    public void Rows_of_one_time_and_replicate_stay_apart_if_their_washouts_differ()
    {
        WritePlate();
        _lab.Folder.Write(
            "plate.csv",
            "well,condition,replicate,time,washout (d),doubling time\n"
                + "B1,low,1,5 d,,18\nB2,low,1,5 d,2,\nB3,low,1,5 d,0,\nC1,low,1,1 d,2,\nC2,low,1,5 d,48 h,\n"
        );

        var names = Pipeline.Load(_lab.ParameterFile, []).Graph.Tasks.Select(task => task.ToString());

        Assert.Equal(
            [
                "clean/low at 24 h, wash-out at 48 h",
                "clean/low at 120 h, untreated",
                "clean/low at 120 h, wash-out at 48 h",
                "clean/low at 120 h",
            ],
            names.Where(name => name.StartsWith("clean/", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_washout_on_a_steady_tube_is_refused_by_its_row()
    {
        WritePlate();
        _lab.Folder.Write("plate.csv", "well,condition,washout\nB1,low,\nB2,low,2 h\n");

        var error = Assert.Throws<ParameterException>(() => Pipeline.Load(_lab.ParameterFile, []));

        Assert.Contains("row 3: it has a washout, but low is no time course", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("experiment.baseline=lo", "expected one of")]
    [InlineData("experiment.skip=[medium]", "no condition, file or well")]
    [InlineData("experiment.conditions.hihg.dose=1", "not in the sheet")]
    [InlineData("experiment.conditions.low.files=[slow.fcs]", "row 3")]
    [InlineData("experiment.sheet=other.csv", "no such file")]
    public void A_fault_beside_a_sheet_is_named(string setting, string cause)
    {
        WritePlate();

        Assert.Contains(
            cause,
            Assert.Throws<ParameterException>(() => Pipeline.Load(_lab.ParameterFile, [setting])).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_damaged_well_is_still_an_error()
    {
        WritePlate();
        File.WriteAllBytes(_lab.Folder.PathOf("B02.fcs"), File.ReadAllBytes(_lab.Folder.PathOf("B02.fcs"))[..5000]);

        Assert.Contains(
            "truncated",
            Assert.Throws<ParameterException>(() => Pipeline.Load(_lab.ParameterFile, [])).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Wells_of_one_file_are_named_by_number_or_well_and_init_lists_them()
    {
        string[] names = ["blank.fcs", "fast.fcs", "slow.fcs"];
        File.WriteAllBytes(
            _lab.Folder.Write("one/plate", ""),
            [.. names.SelectMany((name, place) => AsWell(name, $"A0{place + 1}", isLast: place == 2))]
        );

        var read = Finished.Run(
            Pipeline.Load(_lab.ParameterFile, ["experiment.conditions.fast.files=[one/plate#2, one/plate#a3]"]),
            _lab.Out,
            ["clean"]
        );
        await Exited.RunAsync(
            "FlowKin.Cli",
            "init",
            _lab.Folder.PathOf("one"),
            "--out",
            _lab.Folder.PathOf("new/params.yaml")
        );

        Assert.Equal(
            [Readings(read, "slow.fcs"), Values("fast.fcs")],
            [Readings(read, "one/plate#a3"), Readings(read, "one/plate#2")]
        );
        var experiment = ParameterFile.Load(_lab.Folder.PathOf("new/params.yaml")).Bind<RunParameters>().Experiment;
        Assert.Equal(
            ["plate#A01", "plate#A02", "plate#A03"],
            experiment.Conditions.Values.Prepend(experiment.Control!).SelectMany(sample => sample.Files)
        );
        Assert.Contains(
            "plate,A02,A02",
            await File.ReadAllTextAsync(_lab.Folder.PathOf("new/samples.csv")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Beads_at_another_gain_are_refused_by_name()
    {
        Array.ForEach([("beads.fcs", "50"), ("fast.fcs", "500")], file =>
            Rewrite(file.Item1, value => value, new() { ["CH3ID"] = "FL1", ["CH3GAIN"] = file.Item2 })
        );

        Assert.Contains(
            "fast.fcs was measured at a gain of 500 but beads.fcs at a gain of 50",
            Assert.Throws<ParameterException>(() => Pipeline.Load(_lab.ParameterFile, [])).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("{kind: asinh, cofactor: 500}")]
    [InlineData("{kind: log10}")]
    [InlineData("{kind: log-axis, top: 1e6, decades: 6, scale: 6}")]
    public void Transformed_values_draw_a_warning_and_a_key_undoes_them(string transform)
    {
        var linear = Values("slow.fcs");
        Rewrite(
            "slow.fcs",
            value =>
                transform.Contains("asinh", StringComparison.Ordinal) ? Math.Asinh(value / 500) : Math.Log10(value),
            []
        );
        var reading = new EventReading(new() { Fluorescence = "FL1-A" }, EventFormat.Fcs);

        var undone = (
            reading with
            {
                Transform = ParameterFile.Parse("t.yaml", transform).Bind<TransformParameters>(),
            }
        ).Read(_lab.Folder.PathOf("slow.fcs"), []);

        Assert.True(Warnings.SpoilsAll(Assert.Single(reading.Read(_lab.Folder.PathOf("slow.fcs"), []).Warnings)));
        Assert.Empty(undone.Warnings);
        Assert.All(linear.Zip(undone.Events.Column<double>("fluorescence")).Where(pair => pair.First > 0), pair =>
            Assert.Equal(pair.First, pair.Second, 1e-5 * pair.First)
        );
    }

    [RealDataFact]
    [Trait("Suite", "Full")]
    public void Flowcals_own_workbook_gives_a_dose_response_in_which_every_dose_converges()
    {
        string[] doses = ["0", "2.33", "4.36", "8.16", "15.3", "28.6", "53.5", "100", "187", "350"];
        (string Here, string Upstream)[] files =
        [
            ("beads", "sample001"),
            ("control_no_gfp", "min/sample004"),
            ("beads_control_day", "min/sample001"),
            ("max_no_repressor", "max/sample008"),
            .. doses.Select((dose, place) => ($"dapg_{dose}", FormattableString.Invariant($"sample{place + 6:000}"))),
        ];
        Array.ForEach(files, file =>
            File.Copy(
                RealData.PathOf($"ecoli-dapg/{file.Here}.fcs"),
                _lab.Folder.Write($"examples/FCFiles/{file.Upstream}.fcs", ""),
                overwrite: true
            )
        );
        File.Copy(
            RealData.PathOf("plate-maps/flowcal_experiment.xlsx"),
            _lab.Folder.PathOf("examples/experiment.xlsx")
        );

        var summary = Finished
            .Run(
                Checkout.PathOf("examples/ecoli-dapg-sheet.yaml"),
                _lab.Out,
                $"experiment.data={_lab.Folder.PathOf("examples")}"
            )
            .Summary;

        // FlowCal's gated means are 91, 138 and 214 at 15.3, 28.6 and 100 µM, and 12 in the control. So half of the
        // rise lies near the second.
        var response = Assert.Single(summary.DoseResponses);
        Assert.Equal((10, "uM", HillVerdict.Supported), (response.Points.Count, response.Unit, response.Verdict));
        Assert.InRange(response.Ec50!.Value.Median, 15.3, 53.5);
        Assert.Equal(["FCFiles/max/sample008.fcs"], summary.Skipped);
        Assert.All(summary.Conditions, entry => Assert.True(entry.Value.Converged, entry.Key));
        Assert.All(summary.Parameters.Where(entry => entry.Value.Identified), entry =>
            Assert.True(entry.Value is { Rhat: <= 1.01, Ess: >= 400 }, entry.ToString())
        );
    }

    [RealDataTheory]
    [InlineData(
        "yeast-ctt1",
        "[mcclean_plate_1.xlsx, mcclean_plate_2.xlsx]",
        "{}",
        "{fluorescence: BL2-A}",
        "0.01% glucose 3; 0.125 M NaCl 3; 0.25 M NaCl 3; 0.5 M NaCl 3"
    )]
    [InlineData(
        "yeast-auxin-induction",
        "[flowtime_annotation.csv]",
        "{file: name, condition: treatment}",
        "{fluorescence: FL1.A}",
        "0 8; 10 29"
    )]
    public void Labs_own_sheets_work_unedited(
        string data,
        string sheets,
        string columns,
        string channels,
        string groups
    )
    {
        var text = $"experiment: {{name: own, channels: {channels}, columns: {columns}, sheet: {sheets}}}";

        var tasks = Pipeline
            .Parse(
                RealData.PathOf("plate-maps") + "/own.yaml",
                text,
                [$"experiment.data={RealData.PathOf(data)}"],
                null
            )
            .Graph.Tasks;

        Assert.Equal(
            groups,
            string.Join(
                "; ",
                tasks
                    .Select(task => task.Work)
                    .OfType<ReportExperiment>()
                    .Single()
                    .Sources.Conditions.Select(condition => $"{condition.Design.Name} {condition.Design.Replicates}")
            )
        );
        Assert.True(
            data != "yeast-ctt1"
                || tasks.Count(task =>
                    task.ToString().StartsWith("clean/control/unstressed_", StringComparison.Ordinal)
                    || task.ToString().StartsWith("clean/0.5 M NaCl/nacl_0.5M_", StringComparison.Ordinal)
                ) == 6
        );
    }

    /// <summary>At the stated rates, four false alarms in six come once in 800 seeds.</summary>
    [Fact]
    [Trait("Suite", "Thorough")]
    public void A_small_study_of_contrasts_finds_twofold_changes_and_few_others()
    {
        var pipeline = Pipeline.Load(
            _lab.ParameterFile,
            [
                "calibration={datasets: 10, cells: [100], switching_experiments: 0, contrast_experiments: 6}",
                "mcmc={samples: 1000, chains: 2}",
            ],
            [Pipeline.CalibrationStage]
        );

        var study = Finished
            .Run(pipeline, _lab.Out, [Pipeline.CalibrationStage])["calibrate/lab-calibration"]
            .ReadJson<CalibrationSummary>("calibration")
            .Contrasts!;

        Assert.InRange(study.FalseAlarms.Count, 0, 3);
        Assert.InRange(study.Found.Count, 4, 6);
    }

    public void Dispose() => _lab.Dispose();

    private static double[] Readings(Finished run, string file) =>
        run[$"ingest/{file}"].ReadTable("events").Column<double>("fluorescence");

    private double[] Values(string name) => FcsReader.Read(_lab.Folder.PathOf(name))[0].Scaled("FL1-A").Values;

    private void WritePlate()
    {
        File.Move(_lab.Folder.PathOf("blank.fcs"), _lab.Folder.PathOf("A01.fcs"));
        foreach (var (place, factor) in Brightness.Index())
        {
            _lab.WriteCells($"B0{place + 1}.fcs", 1e5 * factor, new Switching(2, 4), seed: (ulong)(10 + place));
            _lab.WriteCells($"C0{place + 1}.fcs", 2e5 * factor, new Switching(2, 4), seed: (ulong)(20 + place));
        }

        _lab.WriteCells("D01.fcs", 1e5, new Switching(2, 4), seed: 30, events: 104);
        _lab.Folder.Write("plate.csv", Sheet);
        _lab.Folder.Write("params.yaml", Parameters + "mcmc: {samples: 1000, chains: 2}\ncheck: {cells: 100000}\n");
    }

    private void Rewrite(string name, Func<double, double> change, Dictionary<string, string> keywords)
    {
        var events = FcsReader.Read(_lab.Folder.PathOf(name))[0];
        FcsWriter.Write(
            _lab.Folder.PathOf(name),
            [
                .. events.Metadata.Channels.Select(channel => new FcsColumn(
                    channel.Name,
                    [.. events.Scaled(channel).Values.Select(value => channel.Index == 0 ? change(value) : value)],
                    1 << 24
                )),
            ],
            keywords
        );
    }

    /// <summary>
    /// The writer's $NEXTDATA has one digit, so a keyword of the same length makes room for a real one.
    /// </summary>
    private byte[] AsWell(string name, string well, bool isLast)
    {
        Rewrite(name, value => value, new() { ["$WELLID"] = well, ["NEXT_DATA"] = "0000000" });
        var text = System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(_lab.Folder.PathOf(name)));
        var linked = text.Replace("$NEXTDATA", "$LASTDATA", StringComparison.Ordinal)
            .Replace(
                "NEXT_DATA|0000000",
                FormattableString.Invariant($"$NEXTDATA|{(isLast ? 0 : text.Length):0000000}"),
                StringComparison.Ordinal
            );
        return System.Text.Encoding.Latin1.GetBytes(linked);
    }
}
