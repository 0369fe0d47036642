using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace FlowKin.Engine.Tests.Fixtures;

/// <summary>An output folder, and what was observed of the runs in it.</summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>Only turns a hang into a failure; a passing test never waits for it.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public ScratchFolder Files { get; } = new();

    public ConcurrentQueue<RunEvent> Events { get; } = new();

    public RunOptions Options => new(Files.PathOf("out"), Jobs: 2) { Observer = Events.Enqueue };

    public IEnumerable<string> Statuses =>
        JsonNode.Parse(File.ReadAllText(Files.PathOf("out/run.json")))!["tasks"]!
            .AsArray()
            .Select(task => (string)task!["status"]!);

    public static Dictionary<string, TaskInput> Inputs(params (string Role, TaskInput Input)[] inputs) =>
        inputs.ToDictionary();

    /// <summary>Runs the graph, and lists the tasks that ran with their reasons.</summary>
    public string[] Run(TaskGraph graph) =>
        [
            .. Scheduler
                .Start(graph, Options)
                .Wait()
                .Tasks.Where(task => task.Status == TaskOutcome.Ran)
                .Select(task => $"{task.Stage}/{task.Name}: {task.Reason}"),
        ];

    public Artifact RunOne(Action<TaskContext> body, int jobs = 2)
    {
        var graph = new TaskGraph(1);
        var task = graph.Add("only", new Script(Guid.NewGuid().ToString(), body));
        var run = Scheduler.Start(graph, Options with { Jobs = jobs });
        run.Wait();
        return run.ArtifactOf(task);
    }

    public string[] Snapshot() =>
        [
            .. Directory
                .GetFileSystemEntries(Files.Root, "*", SearchOption.AllDirectories)
                .Select(path => $"{path} {File.GetLastWriteTimeUtc(path).Ticks}")
                .Order(),
        ];

    public void Dispose() => Files.Dispose();
}
