using System.Text.Json;

namespace FlowKin.Benchmarks;

/// <summary>Whole runs of flowkin, each beside the same run of the <see cref="Release"/>.</summary>
internal sealed class RunBenchmarks(string repository, string output)
{
    private const string Flowkin = "FlowKin.Cli",
        GateEdit = "cleaning.nu=0.04",
        PapersModel = "model={size: cycle, variation: none}";

    private readonly Release _release = new(repository, output);

    public void Paper() => Compare("paper", [Path.Combine(repository, "params.yaml")], repeats: 1, ours: []);

    public void Example() => WithRealData("ecoli-dapg", words =>
        {
            var release = Compare("ecoli-dapg", words, repeats: 3, ["--set", PapersModel], GateEdit);
            Report(
                "ecoli-dapg with size, variation and rivals, cold",
                Median(Enumerable.Range(0, 3).Select(_ => Cold(Flowkin, "ecoli-dapg-default", words))),
                release
            );
        });

    public void Doses() => WithRealData("ecoli-dapg-all", words => Cold(Flowkin, "ecoli-dapg-all", words));

    /// <summary>The eight samples with auxin, beside the whole paper.</summary>
    public void Course() =>
        WithRealData(
            "yeast-auxin-degron",
            words =>
            {
                var lines = File.ReadAllLines(words[0]);
                var alone = Path.Combine(Directory.CreateDirectory(output).FullName, "course.yaml");
                File.WriteAllLines(
                    alone,
                    [
                        .. lines.TakeWhile(line => line != "    solvent:"),
                        .. lines.SkipWhile(line => line != "    auxin:"),
                    ]
                );
                var (paper, course) = (
                    Cold(Flowkin, "paper", [Path.Combine(repository, "params.yaml")]),
                    Cold(Flowkin, "course", [alone, .. words[1..]])
                );
                Console.WriteLine(
                    $"a course of eight samples: {course}; {course.Seconds / paper.Seconds:F2} times the whole paper"
                );
            },
            "yeast-auxin-degron"
        );

    public void LawError() =>
        WithRealData("ecoli-dapg", words =>
            LawBenchmark.Run(words[0], [words[2], PapersModel], Path.Combine(output, "law"))
        );

    public void Coverage() => WithRealData("ecoli-dapg", words =>
        {
            var folder = Fresh("coverage");
            Console.WriteLine(
                Measured.Run(
                    Flowkin,
                    [
                        "calibrate",
                        .. words,
                        "--out",
                        folder,
                        "--set",
                        "calibration={cells: [1000000], switching_experiments: 0}",
                        "--set",
                        PapersModel,
                    ]
                )
            );
            using var json = JsonDocument.Parse(
                File.ReadAllText(Path.Combine(folder, "results", "ecoli-dapg-calibration", "calibration.json"))
            );
            var study = json.RootElement.GetProperty("studies")[0];
            var worst = study
                .GetProperty("quantities")
                .EnumerateObject()
                .Select(own => (Coverage: own.Value.GetProperty("coverage").GetDouble(), own.Name))
                .Min();
            Console.WriteLine(
                $"{study.GetProperty("datasets")} synthetic data sets: coverage {study.GetProperty("coverage").GetDouble():P1} on average, and {worst.Coverage:P1} for {worst.Name}"
            );
        });

    /// <summary>Synthetic wells of 20,000 kept cells.</summary>
    public void Plate() =>
        Compare(
            "plate",
            [WritePlate("plate", conditions: 96, replicates: 1, events: 22_700)],
            repeats: 1,
            ["--set", PapersModel]
        );

    /// <summary>Synthetic triplicates of 10,000 events, under the default model.</summary>
    public void Wells()
    {
        Measured Of(int wells) =>
            Cold(
                Flowkin,
                $"wells-{wells}",
                [
                    WritePlate($"wells-{wells}", wells / 3, replicates: 3, events: 10_000),
                    "--set",
                    "experiment.baseline=w1",
                ]
            );
        var (few, many) = (Of(96), Of(384));
        var report = new FileInfo(Path.Combine(output, "wells-384", "results", "plate", "report.html"));
        Console.WriteLine(
            $"384 wells: {many}; {many.Seconds / few.Seconds:F2} times the time of 96; a report of {report.Length / 1e6:F1} MB"
        );
    }

    /// <summary>λact runs from 0.1 to 3, and λina from 1 to 30, in an order that fills the plane.</summary>
    private string WritePlate(string name, int conditions, int replicates, int events)
    {
        var wells = Enumerable.Range(1, conditions).ToArray();
        var truths = wells.Select(well =>
            $"      w{well}: {{lambda_act: {0.1 * Math.Pow(30, (well - 1.0) / (wells.Length - 1)):F4}, lambda_ina: {Math.Pow(30, well * 0.618034 % 1):F4}, sigma: 0.2}}"
        );
        var path = Path.Combine(Directory.CreateDirectory(output).FullName, $"{name}.yaml");
        File.WriteAllLines(
            path,
            [
                "experiment:",
                "  name: plate",
                "  channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}",
                "  xi: 0.0533",
                "  control: {files: control.fcs}",
                "  conditions:",
                .. wells.Select(well =>
                    $"    w{well}: {{files: [{string.Join(", ", Enumerable.Range(1, replicates).Select(number => replicates == 1 ? $"w{well}.fcs" : $"w{well}-{number}.fcs"))}]}}"
                ),
                "  stand_in:",
                $"    events: {events}",
                "    beta: 2000000",
                "    conditions:",
                .. truths,
            ]
        );
        return path;
    }

    private static Measured Median(IEnumerable<Measured> runs) =>
        runs.OrderBy(run => run.Seconds).ToArray() is var sorted ? sorted[sorted.Length / 2] : null!;

    private static void Report(string what, Measured now, Measured then) =>
        Console.WriteLine($"{what}: {now}; {Release.Commit}: {then}; {then.Seconds / now.Seconds:F2} times as fast");

    private void WithRealData(string example, Action<string[]> measure, string folder = "ecoli-dapg")
    {
        if (Environment.GetEnvironmentVariable("FLOWKIN_TEST_DATA") is { Length: > 0 } data)
        {
            measure([
                Path.Combine(repository, "examples", $"{example}.yaml"),
                "--set",
                $"experiment.data={Path.Combine(data, folder)}",
            ]);
        }
        else
        {
            Console.WriteLine("Skipped: FLOWKIN_TEST_DATA is not set.");
        }
    }

    /// <param name="repeats">Of this checkout's runs, which are short enough to be noisy. The median counts.</param>
    /// <param name="ours">Further words, which the release does not know.</param>
    /// <returns>The release's cold run.</returns>
    private Measured Compare(string name, string[] words, int repeats, string[] ours, string? edit = null)
    {
        (Measured Cold, Measured? Edited) Both(string assembly, string folder, string[] all) =>
            (
                Cold(assembly, folder, all),
                edit is null
                    ? null
                    : Measured.Run(assembly, ["run", .. all, "--out", Path.Combine(output, folder), "--set", edit])
            );
        var theirs = Both(_release.Assembly(), $"{name}-{Release.Commit}", words);
        var runs = Enumerable.Range(0, repeats).Select(_ => Both(Flowkin, name, [.. words, .. ours])).ToArray();
        Report($"{name}, cold", Median(runs.Select(run => run.Cold)), theirs.Cold);
        if (edit is not null)
        {
            Report($"{name}, after {edit}", Median(runs.Select(run => run.Edited!)), theirs.Edited!);
        }

        Console.WriteLine(
            $"{name}, with nothing changed: {Median(Enumerable.Range(0, 5).Select(_ => Measured.Run(Flowkin, ["run", .. words, .. ours, "--out", Path.Combine(output, name)])))}"
        );
        return theirs.Cold;
    }

    private Measured Cold(string assembly, string name, string[] words)
    {
        var folder = Fresh(name);
        var cold = Measured.Run(assembly, ["run", .. words, "--out", folder]);
        using var record = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "run.json")));
        using var summary = JsonDocument.Parse(
            File.ReadAllText(
                Directory
                    .EnumerateFiles(Path.Combine(folder, "results"), "summary.json", SearchOption.AllDirectories)
                    .Single()
            )
        );
        var rhat = summary
            .RootElement.GetProperty("parameters")
            .EnumerateObject()
            .Max(own => own.Value.GetProperty("rhat").GetDouble());
        var warnings = summary.RootElement.GetProperty("warnings").GetArrayLength();
        var stages = record
            .RootElement.GetProperty("tasks")
            .EnumerateArray()
            .GroupBy(task => task.GetProperty("stage").GetString(), task => task.GetProperty("seconds").GetDouble());
        Console.WriteLine(
            $"  {name}: {cold}, R-hat at most {rhat:F4}, {warnings} warnings; seconds by stage: {string.Join(", ", stages.Select(stage => $"{stage.Key} {stage.Sum():F1}"))}"
        );
        return cold;
    }

    private string Fresh(string name)
    {
        var folder = Path.Combine(output, name);
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        return folder;
    }
}
