using System.Text.Json.Nodes;

namespace FlowKin.Benchmarks;

/// <summary>One build of flowkin.</summary>
internal sealed record Flowkin(string Name, string Folder)
{
    public const string Assembly = "FlowKin.Cli";

    public static Flowkin Ours { get; } = new(Name: "ours", AppContext.BaseDirectory);

    public Measured Run(string[] arguments) => Measured.Run(Path.Combine(Folder, Assembly), arguments);
}

/// <summary>An experiment for one build to run, in an output folder of its own.</summary>
/// <param name="Arguments">The parameter file, and any settings.</param>
internal sealed record TimedRun(Flowkin Program, string[] Arguments, string Folder)
{
    /// <summary>Runs with an empty cache, and prints how the chains did and where the time went.</summary>
    public Measured Cold()
    {
        Empty(Folder);
        var measured = Again();
        var summary = ReadSummary();
        Console.WriteLine($"  {Path.GetFileName(Folder)}: {measured}");
        Console.WriteLine($"    {DescribeChains(summary)}");
        Console.WriteLine($"    warnings: {DescribeWarnings(summary)}");
        Console.WriteLine($"    seconds by stage: {DescribeStages()}");
        return measured;
    }

    /// <summary>Runs with the cache as the last run left it.</summary>
    public Measured Again(params string[] further) => Program.Run(["run", .. Arguments, .. further, "--out", Folder]);

    /// <summary>The tasks of a stage that the last run did not find in the cache.</summary>
    public string DescribeTasksRun(string stage)
    {
        var ofStage = ReadTasks().Where(task => (string?)task["stage"] == stage).ToArray();
        var names = ofStage.Where(task => (string?)task["status"] == "ran").Select(task => $"{task["name"]}").ToArray();
        return $"{names.Length} of {ofStage.Length} {stage} tasks ran: {Listed(names)}";
    }

    public static void Empty(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        Directory.CreateDirectory(folder);
    }

    private static string Listed(IEnumerable<string> items) => string.Join(", ", items.DefaultIfEmpty("none"));

    private static bool IsClaimed(JsonNode estimate) =>
        (bool)estimate["identified"]! || estimate["lower_bound"] is not null || estimate["upper_bound"] is not null;

    private static double LeastEss(JsonNode estimate) =>
        Math.Min((double)estimate["ess"]!, (double)estimate["tail_ess"]!);

    private static string DescribeChains(JsonNode summary)
    {
        var verdict = (bool)summary["chains"]!["converged"]! ? "converged" : "not converged";
        var claimed = summary["parameters"]!.AsObject().Where(entry => IsClaimed(entry.Value!)).ToArray();
        if (claimed.Length == 0)
        {
            return $"{verdict}; no quantity is identified or bounded";
        }

        var worstRhat = claimed.MaxBy(entry => (double)entry.Value!["rhat"]!);
        var leastEss = claimed.MinBy(entry => LeastEss(entry.Value!));
        return $"{verdict}; of {claimed.Length} quantities that are identified or bounded, "
            + $"R-hat is at most {(double)worstRhat.Value!["rhat"]!:F4} ({worstRhat.Key}), "
            + $"and ESS at least {LeastEss(leastEss.Value!):F0} ({leastEss.Key})";
    }

    private static string DescribeWarnings(JsonNode summary)
    {
        var counts = summary["warnings"]!.AsArray().CountBy(warning => (string)warning!["code"]!);
        return Listed(counts.Select(code => code.Value == 1 ? code.Key : $"{code.Key} ({code.Value})"));
    }

    private string DescribeStages()
    {
        var stages = ReadTasks().GroupBy(task => (string?)task["stage"], task => (double)task["seconds"]!);
        return Listed(stages.Select(stage => $"{stage.Key} {stage.Sum():F1}"));
    }

    private JsonNode ReadSummary()
    {
        var results = Path.Combine(Folder, "results");
        var path = Directory.EnumerateFiles(results, "summary.json", SearchOption.AllDirectories).Single();
        return JsonNode.Parse(File.ReadAllText(path))!;
    }

    private IEnumerable<JsonNode> ReadTasks()
    {
        var record = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "run.json")))!;
        return record["tasks"]!.AsArray().OfType<JsonNode>();
    }
}
