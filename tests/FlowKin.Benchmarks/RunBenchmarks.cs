using System.Text.Json;

namespace FlowKin.Benchmarks;

/// <summary>Cold runs of flowkin, each followed by reruns with nothing changed.</summary>
internal sealed class RunBenchmarks(string repository, string output)
{
    private const string Flowkin = "FlowKin.Cli";

    public void Paper() => Cold("paper", Path.Combine(repository, "params.yaml"));

    public void RealExample(string name)
    {
        if (Environment.GetEnvironmentVariable("FLOWKIN_TEST_DATA") is { Length: > 0 } data)
        {
            Cold(name, Path.Combine(repository, "examples", $"{name}.yaml"), "--set", $"experiment.data={Path.Combine(data, "ecoli-dapg")}");
        }
        else
        {
            Console.WriteLine("Skipped: FLOWKIN_TEST_DATA is not set.");
        }
    }

    /// <summary>Synthetic wells of 20,000 kept cells. λact runs from 0.1 to 3, and λina from 1 to 30, in an order that fills the plane.</summary>
    public void Plates()
    {
        foreach (var count in new[] { 10, 96 })
        {
            var wells = Enumerable.Range(1, count).ToArray();
            var truths = wells.Select(well => $"      w{well}: {{lambda_act: {0.1 * Math.Pow(30, (well - 1.0) / (count - 1)):F4}, lambda_ina: {Math.Pow(30, well * 0.618034 % 1):F4}, sigma: 0.2}}");
            var path = Path.Combine(Directory.CreateDirectory(output).FullName, $"plate-{count}.yaml");
            File.WriteAllLines(path,
            [
                "experiment:", "  name: plate", "  channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}", "  xi: 0.0533", "  control: {files: control.fcs}", "  conditions:",
                .. wells.Select(well => $"    w{well}: {{files: w{well}.fcs}}"),
                "  stand_in:", "    events: 22700", "    beta: 2000000", "    conditions:", .. truths,
            ]);
            Cold($"plate-{count}", path);
        }
    }

    private static Measured Median(params string[] words) => Enumerable.Range(0, 5).Select(_ => Measured.Run(Flowkin, words)).OrderBy(run => run.Seconds).ElementAt(2);

    private void Cold(string name, string parameters, params string[] options)
    {
        var folder = Path.Combine(output, name);
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        string[] run = ["run", parameters, "--out", folder, .. options];
        var cold = Measured.Run(Flowkin, run);
        using var record = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "run.json")));
        using var summary = JsonDocument.Parse(File.ReadAllText(Directory.EnumerateFiles(Path.Combine(folder, "results"), "summary.json", SearchOption.AllDirectories).Single()));
        var rhat = summary.RootElement.GetProperty("parameters").EnumerateObject().Max(own => own.Value.GetProperty("rhat").GetDouble());
        var stages = record.RootElement.GetProperty("tasks").EnumerateArray().GroupBy(task => task.GetProperty("stage").GetString(), task => task.GetProperty("seconds").GetDouble());
        Console.WriteLine($"{name}, cold: {cold}, R-hat at most {rhat:F4}");
        Console.WriteLine($"  seconds by stage: {string.Join(", ", stages.Select(stage => $"{stage.Key} {stage.Sum():F0}"))}");
        Console.WriteLine($"  with nothing changed: {Median(run)}; --version: {Median("--version")}");
    }
}
