using System.Text.Json.Nodes;

namespace FlowKin.Benchmarks;

/// <summary>Whole runs of flowkin, beside runs of the <see cref="Release"/> with the same arguments.</summary>
internal sealed class RunBenchmarks(string repository, string output)
{
    private const string GateEdit = "cleaning.nu=0.04";
    private const string PapersModel = "model={size: cycle, variation: none}";
    private const string Ecoli = "ecoli-dapg";
    private const string Auxin = "yeast-auxin-degron";
    private const string Cho = "cho-silencing";

    /// <summary>Of runs that are short enough to be noisy. The median counts.</summary>
    private const int Repeats = 3;

    private readonly Release _release = new(repository, output);

    /// <summary>Null until this invocation has measured it.</summary>
    private Measured? _our96Wells;

    /// <summary>The builds take turns, so that a change in the machine's load meets both.</summary>
    public void Example()
    {
        if (RealExample(Ecoli, dataFolder: Ecoli) is not { } example)
        {
            return;
        }

        var theirs = RunOf(_release.Program(), Ecoli, example.Arguments);
        var ours = RunOf(Flowkin.Ours, Ecoli, example.Arguments);
        List<Comparison> cold = [];
        List<Comparison> edited = [];
        List<Measured> unchanged = [];
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            var theirCold = theirs.Cold();
            var theirEdited = theirs.Again("--set", GateEdit);
            cold.Add(new Comparison(ours.Cold(), theirCold));
            unchanged.Add(ours.Again());
            edited.Add(new Comparison(ours.Again("--set", GateEdit), theirEdited));
        }

        Console.WriteLine($"{Ecoli}, cold: {Comparison.MedianOf(cold)}");
        Console.WriteLine($"{Ecoli}, after {GateEdit}: {Comparison.MedianOf(edited)}");
        Console.WriteLine($"{Ecoli}, with nothing changed: {Measured.MedianOf(unchanged)}");
    }

    public void Wells()
    {
        var plate = Triplicates(wells: 96);
        var arguments = WriteWithBaseline(plate);
        var theirCold = RunOf(_release.Program(), "wells-96", arguments).Cold();
        var ours = RunOf(Flowkin.Ours, "wells-96", arguments);
        _our96Wells = ours.Cold();
        Console.WriteLine($"96 synthetic wells, cold: {new Comparison(_our96Wells, theirCold)}");

        var file = plate.Replace(condition: 16, replicate: 2);
        var replaced = ours.Again();
        var shareOfCold = replaced.Seconds / _our96Wells.Seconds;
        Console.WriteLine(
            $"96 synthetic wells, after {file} is replaced: {replaced}; {shareOfCold:F2} of the cold time"
        );
        Console.WriteLine($"  {ours.DescribeTasksRun(stage: "compare")}");
        Console.WriteLine($"  {ours.DescribeTasksRun(stage: "mcmc")}");
    }

    public void Wells384()
    {
        _our96Wells ??= RunOf(Flowkin.Ours, "wells-96", WriteWithBaseline(Triplicates(wells: 96))).Cold();

        var arguments = WriteWithBaseline(Triplicates(wells: 384));
        var theirCold = RunOf(_release.Program(), "wells-384", arguments).Cold();
        var ours = RunOf(Flowkin.Ours, "wells-384", arguments);
        var ourCold = ours.Cold();

        var report = new FileInfo(Path.Combine(ours.Folder, "results", "plate", "report.html"));
        Console.WriteLine($"384 synthetic wells, cold: {new Comparison(ourCold, theirCold)}");
        Console.WriteLine($"384 synthetic wells take {ourCold.Seconds / _our96Wells.Seconds:F2} times the time of 96");
        Console.WriteLine($"Their report has {report.Length / 1e6:F1} MB");
    }

    /// <summary>Synthetic wells of about 20,000 kept cells, under the paper's model.</summary>
    public void Plate()
    {
        var plate = new SyntheticPlate(Path.Combine(output, "plate"), Conditions: 96, Replicates: 1, Events: 22_700);
        RunCold("plate", [.. plate.Write(), "--set", PapersModel]);
    }

    public void Doses()
    {
        if (RealExample("ecoli-dapg-all", dataFolder: Ecoli) is { } example)
        {
            RunCold("ecoli-dapg-all", example.Arguments);
        }
    }

    public void Paper() => new PaperBenchmark(repository, output).Run();

    public void Course()
    {
        if (RealExample(Auxin, dataFolder: Auxin) is { } example)
        {
            RunCold("course", example.Arguments);
        }
    }

    /// <summary>
    /// The KRAB course alone. The release cannot read its wash-outs, so its baseline is that of the degron.
    /// </summary>
    public void Pulses()
    {
        if (RealExample(Cho, dataFolder: Cho) is not { } example)
        {
            return;
        }

        var krabAlone = example with { Parameters = Path.Combine(output, "pulses.yaml") };
        Directory.CreateDirectory(output);
        File.WriteAllLines(
            krabAlone.Parameters,
            File.ReadLines(example.Parameters).TakeWhile(line => line != "    EED:")
        );
        Console.WriteLine($"KRAB, cold: {RunOf(Flowkin.Ours, "pulses", krabAlone.Arguments).Cold()}");
    }

    public void LawError()
    {
        if (RealExample(Ecoli, dataFolder: Ecoli) is { } example)
        {
            LawBenchmark.Run(example.Parameters, [example.DataSetting, PapersModel], Path.Combine(output, "law"));
        }
    }

    public void Coverage()
    {
        if (RealExample(Ecoli, dataFolder: Ecoli) is not { } example)
        {
            return;
        }

        var folder = Path.Combine(output, "coverage");
        TimedRun.Empty(folder);
        const string MillionCells = "calibration={cells: [1000000], switching_experiments: 0}";
        string[] options = ["--out", folder, "--set", MillionCells, "--set", PapersModel];
        Console.WriteLine(Flowkin.Ours.Run(["calibrate", .. example.Arguments, .. options]));

        var path = Path.Combine(folder, "results", $"{Ecoli}-calibration", "calibration.json");
        var study = JsonNode.Parse(File.ReadAllText(path))!["studies"]![0]!;
        var worst = study["quantities"]!.AsObject().MinBy(quantity => CoverageOf(quantity.Value!));
        Console.WriteLine(
            $"{study["datasets"]} synthetic data sets: coverage {CoverageOf(study):P1} on average, "
                + $"and {CoverageOf(worst.Value!):P1} for {worst.Key}"
        );
    }

    private static double CoverageOf(JsonNode entry) => (double)entry["coverage"]!;

    private static string[] WriteWithBaseline(SyntheticPlate plate) =>
        [.. plate.Write(), "--set", "experiment.baseline=w1"];

    private SyntheticPlate Triplicates(int wells) =>
        new(Path.Combine(output, $"wells-{wells}"), Conditions: wells / 3, Replicates: 3, Events: 10_000);

    private TimedRun RunOf(Flowkin program, string name, string[] arguments) =>
        new(program, arguments, Path.Combine(output, $"{name}-{program.Name}"));

    /// <summary>Once, and beside the release unless that is skipped.</summary>
    private void RunCold(string name, string[] arguments)
    {
        var theirs = _release.IsSkipped ? null : RunOf(_release.Program(), name, arguments).Cold();
        var ours = RunOf(Flowkin.Ours, name, arguments).Cold();
        var result = theirs is null ? ours.ToString() : new Comparison(ours, theirs).ToString();
        Console.WriteLine($"{name}, cold: {result}");
    }

    /// <summary>Null, with a message, where the real data is absent.</summary>
    private ExampleFile? RealExample(string name, string dataFolder)
    {
        var data = Environment.GetEnvironmentVariable("FLOWKIN_TEST_DATA");
        if (string.IsNullOrEmpty(data))
        {
            Console.WriteLine("Skipped: FLOWKIN_TEST_DATA is not set.");
            return null;
        }

        var parameters = Path.Combine(repository, "examples", $"{name}.yaml");
        return new ExampleFile(parameters, DataSetting: $"experiment.data={Path.Combine(data, dataFolder)}");
    }

    private sealed record ExampleFile(string Parameters, string DataSetting)
    {
        public string[] Arguments => [Parameters, "--set", DataSetting];
    }

    private sealed record Comparison(Measured Ours, Measured Theirs)
    {
        public static Comparison MedianOf(IReadOnlyList<Comparison> repeats)
        {
            var ours = Measured.MedianOf([.. repeats.Select(repeat => repeat.Ours)]);
            var theirs = Measured.MedianOf([.. repeats.Select(repeat => repeat.Theirs)]);
            return new Comparison(ours, theirs);
        }

        public override string ToString() =>
            $"{Ours}; {Release.Commit}: {Theirs}; {Theirs.Seconds / Ours.Seconds:F2} times as fast, "
            + $"in {Ours.Megabytes / Theirs.Megabytes:F2} times the memory";
    }
}
