using System.Diagnostics;
using System.Text.Json.Nodes;
using FlowKin.Engine;
using FlowKin.Stages;

namespace FlowKin.Benchmarks;

/// <summary>A new user's ./build.sh in a fresh copy of the last commit, beside the same in the release.</summary>
internal sealed class PaperBenchmark(string repository, string output)
{
    private static readonly (string Name, string[] Words)[] Steps =
    [
        ("compiling", ["--help"]),
        ("the paper, cold", []),
        ("nothing changed", []),
        ("one figure's height", ["--set", "paper.figures.fig3={height: 600}"]),
        ("one model's truth", ["--set", "paper.model1.truths=[{beta: 300}, {beta: 1000}, {beta: 5000}]"]),
        ("the README's edit", ["--set", "paper.model2.prior.beta.log_sd=0.9"]),
    ];

    private readonly Release _release = new(repository, output);

    public void Run()
    {
        var theirs = _release.IsSkipped ? null : RunSteps(Release.Commit);
        var ours = RunSteps("HEAD");
        if (theirs is null)
        {
            return;
        }

        var ofFreshClone = (theirs[0].Seconds + theirs[1].Seconds) / (ours[0].Seconds + ours[1].Seconds);
        Console.WriteLine($"The paper is {theirs[1].Seconds / ours[1].Seconds:F2} times as fast as {Release.Commit}'s");
        Console.WriteLine($"With compiling, it is {ofFreshClone:F2} times as fast");
    }

    private static JsonNode[] TasksOf(string folder)
    {
        var record = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "artifacts", "run.json")))!;
        return [.. record["tasks"]!.AsArray().OfType<JsonNode>()];
    }

    /// <summary>What a machine with many cores would wait for, if no task used more than it did here.</summary>
    private static string DescribeLongestChain(string folder)
    {
        var seconds = TasksOf(folder)
            .ToDictionary(task => $"{task["stage"]}/{task["name"]}", task => (double)task["seconds"]!);
        var chains = new Dictionary<TaskNode, string[]>();
        double Length(string[] chain) => chain.Sum(task => seconds[task]);
        var tasks = Pipeline.Load(Path.Combine(folder, "params.yaml"), []).Graph.Tasks;
        foreach (var task in tasks.Where(task => seconds.ContainsKey($"{task}")))
        {
            var before = task.Dependencies.Select(dependency => chains.GetValueOrDefault(dependency, [])).MaxBy(Length)
                ?? [];
            chains[task] = [.. before, $"{task}"];
        }

        var longest = chains.Values.MaxBy(Length)!;
        var longTasks = longest.Where(task => seconds[task] >= 1).Select(task => $"{task} {seconds[task]:F1}");
        return $"longest chain {Length(longest):F1} s: {string.Join(", ", longTasks)}";
    }

    private List<Measured> RunSteps(string commit)
    {
        var folder = Path.GetFullPath(Path.Combine(output, $"paper-{commit}"));
        TimedRun.Empty(folder);
        _release.Extract(commit, folder);
        List<Measured> results = [];
        foreach (var (name, words) in Steps)
        {
            var measured = Measured.Run(
                new ProcessStartInfo("bash", ["build.sh", .. words]) { WorkingDirectory = folder }
            );
            var ran = results.Count == 0 ? 0 : TasksOf(folder).Count(task => (string?)task["status"] == "ran");
            Console.WriteLine($"{commit}, {name}: {measured}, {ran} tasks ran");
            if (results.Count == 1)
            {
                var busy = measured.ProcessorSeconds / measured.Seconds / Environment.ProcessorCount;
                Console.WriteLine($"  {measured.ProcessorSeconds:F0} processor seconds, cores busy {busy:P0}");
                Console.WriteLine($"  {DescribeLongestChain(folder)}");
            }

            results.Add(measured);
        }

        return results;
    }
}
