using System.Diagnostics;
using System.Text.Json;
using FlowKin.Cli.Commands;
using FlowKin.Cli.Progress;
using FlowKin.Configuration;
using FlowKin.Engine;
using FlowKin.Engine.Slurm;
using FlowKin.Stages;

namespace FlowKin.Cli.Running;

/// <summary>
/// A run of the pipeline as a user sees it: progress while it lasts, then its results, published and summed up.
/// </summary>
public sealed class ConsoleRun : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly IReadOnlyList<ResultFolder> _results;
    private readonly string _outFolder;
    private readonly Terminal _terminal;
    private readonly TaskWatcher _watcher;

    /// <summary>Null in a dry run, and in an exact repeat of the last run.</summary>
    private readonly PipelineRun? _run;

    /// <summary>Keeps a clean-up out until the results are published.</summary>
    private readonly IDisposable? _storeUse;

    internal ConsoleRun(
        TaskGraph graph,
        IReadOnlyList<ResultFolder> results,
        RunRequest request,
        Terminal terminal,
        SlurmOptions? slurm,
        CancellationToken cancellation
    )
        : this(results, request, terminal)
    {
        var options = new RunOptions(request.OutFolder, request.Jobs)
        {
            Stages = request.Stages,
            Observer = _watcher.Observe,
            Slurm = slurm,
        };
        if (request.DryRun)
        {
            RunSummary.WritePreview(Scheduler.Preview(graph, options), terminal);
        }
        else
        {
            foreach (var result in results)
            {
                Results.RefuseIfNewer(FolderOf(result));
            }

            CreateFolder(request.OutFolder);
            _storeUse = StoreUse.Begin(_outFolder);
            _run = Scheduler.Start(graph, options, cancellation);
        }
    }

    private ConsoleRun(IReadOnlyList<ResultFolder> results, RunRequest request, Terminal terminal)
    {
        if (File.Exists(request.OutFolder))
        {
            throw new InputException($"--out {request.OutFolder}: that is a file; expected a folder");
        }

        _results = results;
        _outFolder = request.OutFolder;
        _terminal = terminal;
        _watcher = new TaskWatcher(ProgressDisplay.For(terminal));
    }

    private Repetition? Repetition { get; init; }

    private List<ShownResult> Shown { get; set; } = [];

    /// <summary>
    /// Checks the parameters, starts every task that is ready, and returns. Give <see cref="Failure"/> whatever this
    /// class throws.
    /// </summary>
    public static ConsoleRun Start(RunRequest request, Terminal terminal, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var text = ParameterFile.ReadText(request.ParameterFile);
        var repetition = request.DryRun ? null : new Repetition(request.OutFolder, request.Identity().Append(text));
        if (repetition?.Recall() is { } lastRun)
        {
            var shown = JsonSerializer.Deserialize(lastRun.Answer, ShownResult.Json.Default.ListShownResult)!;
            foreach (var result in shown)
            {
                result.Write(terminal);
            }

            TaskOutcome[] outcomes = [.. Enumerable.Repeat(TaskOutcome.Cached, lastRun.Tasks)];
            RunSummary.WriteTally(outcomes, Stopwatch.GetElapsedTime(started), request.OutFolder, terminal);
            return new ConsoleRun(results: [], request, terminal) { Shown = shown };
        }

        var pipeline = Pipeline.Parse(request.ParameterFile, text, request.Overrides, request.Stages);
        if (!request.DryRun)
        {
            pipeline.RequireLibtorch(request.OutFolder);
        }

        var slurm = request.Executor == Executor.Slurm ? pipeline.OnSlurm(WorkCommand.Self) : null;
        return new ConsoleRun(pipeline.Graph, pipeline.Results, request, terminal, slurm, cancellation)
        {
            Repetition = pipeline.ReadsBeyondItsTasks ? null : repetition,
        };
    }

    /// <summary>
    /// Returns when the stage has succeeded, while later stages run on. If it cannot, this ends as <see cref="Finish"/>
    /// does.
    /// </summary>
    public void WaitFor(string stage) => Await(() => _run?.WaitFor(stage));

    /// <summary>
    /// Waits for every task. Results whose tasks succeeded are published even if another task failed.
    /// </summary>
    public void Finish()
    {
        Await(() => _run?.Wait());
        var shown = Conclude();
        if (_run is not null)
        {
            Shown = shown;
            Repetition?.Remember(
                _run,
                Published(_run).Select(result => (FolderOf(result), result.Task)),
                JsonSerializer.Serialize(shown, ShownResult.Json.Default.ListShownResult)
            );
        }
    }

    /// <summary>Shows the last report in the user's browser. A machine without one is no failure of the run.</summary>
    internal void OpenReport()
    {
        const string Report = "report.html";
        if (Shown.FindLast(result => result.Files.Contains(Report)) is not { } last)
        {
            return;
        }

        var path = Path.GetFullPath(Path.Combine(last.Folder, Report));
        var browser = OperatingSystem.IsLinux()
            ? new ProcessStartInfo("xdg-open", [path]) { UseShellExecute = false }
            : new ProcessStartInfo(path) { UseShellExecute = true };
        try
        {
            Process.Start(browser)?.Dispose();
        }
        catch (System.ComponentModel.Win32Exception)
        {
            _terminal.Warn($"no browser could be started; open {path} yourself");
        }
    }

    public void Dispose()
    {
        _watcher.Dispose();
        _storeUse?.Dispose();
    }

    private static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot create the folder {folder}: {error.Message}", error);
        }
    }

    private string FolderOf(ResultFolder result) => Path.Combine(_outFolder, "results", result.Name);

    private IEnumerable<ResultFolder> Published(PipelineRun run) => _results.Where(result => IsPublished(result, run));

    private static bool IsPublished(ResultFolder result, PipelineRun run)
    {
        if (!run.Succeeded(result.Task))
        {
            return false;
        }

        var isOnlyForFailures = result.OnFailureOf.Count > 0;
        return !isOnlyForFailures || result.OnFailureOf.Any(run.Failed);
    }

    private void Await(Action wait)
    {
        try
        {
            wait();
        }
        catch (TaskFailedException)
        {
            Conclude();
            throw;
        }
        catch
        {
            // The bars must be gone before the caller writes its message.
            _watcher.Dispose();
            throw;
        }
    }

    private List<ShownResult> Conclude()
    {
        _watcher.Dispose();
        List<ShownResult> shown = [];
        if (_run is null)
        {
            return shown;
        }

        foreach (var result in Published(_run))
        {
            var artifact = _run.ArtifactOf(result.Task);
            var folder = FolderOf(result);
            var renamedFiles = Results.Publish(artifact, folder, _run.KeysBehind(result.Task));
            foreach (var file in renamedFiles)
            {
                _terminal.Warn($"a result has taken the name of a file of yours, which is now {file}");
            }

            var shownResult = new ShownResult(result.Describe(artifact), folder, artifact.Files);
            shownResult.Write(_terminal);
            shown.Add(shownResult);
        }

        RunSummary.WriteTally(_watcher.Outcomes, Stopwatch.GetElapsedTime(_started), _outFolder, _terminal);
        return shown;
    }
}
