using System.Globalization;
using FlowKin.Cli.Running;
using FlowKin.Configuration;

namespace FlowKin.Automation;

/// <summary>The command line, checked in full: Nuke would ignore an unknown option, and only warn of a bad value.</summary>
internal sealed record BuildArguments
{
    /// <summary>Spelt as they are declared. Empty for the default target.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    /// <summary>An absolute path, or null for the default.</summary>
    public string? ParameterFile { get; init; }

    /// <summary>An absolute path, or null for the default.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>KEY=VALUE, in the order given.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    public int? Jobs { get; init; }

    public Executor Executor { get; init; }

    public bool DryRun { get; init; }

    public bool Cuda { get; init; }

    /// <summary>Empty for all of them.</summary>
    public IReadOnlyList<string> Benchmarks { get; init; } = [];

    public static BuildArguments Parse(IEnumerable<string> words, string workingDirectory)
    {
        var parsed = new BuildArguments();
        var given = new List<Usage.Option>();
        var remaining = new Queue<string>(words);
        while (remaining.TryDequeue(out var word))
        {
            if (!word.StartsWith('-'))
            {
                parsed = parsed with { Targets = [.. parsed.Targets.Union([FindTarget(word)])] };
                continue;
            }

            var (option, value) = ReadOption(word, remaining);
            if (given.Contains(option) && option.Name != "--set")
            {
                throw BuildStoppedException.BadInput($"{option.Name}: given twice; keep one");
            }

            given.Add(option);
            parsed = parsed.With(option.Name, value, workingDirectory);
        }

        // Status is a dry run of the other targets, or of the default one.
        if (parsed.Targets.Contains(nameof(Build.Status)))
        {
            parsed = parsed with { DryRun = true };
        }

        if (parsed.Benchmarks.Count > 0 && !parsed.Targets.Contains(nameof(Build.Benchmark)))
        {
            throw BuildStoppedException.BadInput($"--only: chooses benchmarks; use it with {nameof(Build.Benchmark)}");
        }

        var onlyChores = parsed.Targets.Count > 0 && parsed.Targets.All(Usage.Chores.Contains);
        return onlyChores && given.Find(option => option.IsForPipeline) is { } idle
            ? throw BuildStoppedException.BadInput($"{idle.Name}: has no effect on {string.Join(", ", parsed.Targets)}; use it with the pipeline's targets")
            : parsed;
    }

    private BuildArguments With(string option, string value, string workingDirectory) => option switch
    {
        "--params" => this with { ParameterFile = Path.GetFullPath(value, workingDirectory) },
        "--out" => this with { OutputFolder = Path.GetFullPath(value, workingDirectory) },
        "--set" when value.IndexOf('=', StringComparison.Ordinal) > 0 => this with { Overrides = [.. Overrides, value] },
        "--set" => throw BuildStoppedException.BadInput($"--set {value}: not an assignment; expected KEY=VALUE, as in mcmc.samples=5000"),
        "--jobs" when int.TryParse(value, CultureInfo.InvariantCulture, out var jobs) && jobs > 0 => this with { Jobs = jobs },
        "--jobs" => throw BuildStoppedException.BadInput($"--jobs {value}: not a count; expected a whole number of at least 1"),
        "--executor" when value is "local" or "slurm" => this with { Executor = Enum.Parse<Executor>(value, ignoreCase: true) },
        "--executor" => throw BuildStoppedException.BadInput($"--executor {value}: expected one of local, slurm"),
        "--dry-run" => this with { DryRun = true },
        "--only" => this with { Benchmarks = value.Split(',') },
        "--cuda" => this with { Cuda = true },
        _ => this,
    };

    private static (Usage.Option Option, string Value) ReadOption(string word, Queue<string> remaining)
    {
        var sides = word.Split('=', 2);
        var option = Usage.Options.FirstOrDefault(known => known.Name == sides[0])
            ?? throw Unknown("option", sides[0], [.. Usage.Options.Select(known => known.Name)]);
        if (option.Value is null)
        {
            return sides.Length == 1 ? (option, "") : throw BuildStoppedException.BadInput($"{word}: takes no value; write {option.Name} alone");
        }

        var value = sides.Length == 2 ? sides[1] : remaining.TryDequeue(out var next) ? next : "";
        return string.IsNullOrWhiteSpace(value) || value.StartsWith("--", StringComparison.Ordinal)
            ? throw BuildStoppedException.BadInput($"{option.Name}: the value is missing; expected {option.Name} {option.Value}")
            : (option, value);
    }

    private static string FindTarget(string word) =>
        Usage.Targets.Keys.FirstOrDefault(name => name.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? throw Unknown("target", word, [.. Usage.Targets.Keys]);

    private static BuildStoppedException Unknown(string kind, string word, string[] allowed) =>
        BuildStoppedException.BadInput($"{word}: unknown {kind}{Spelling.Suggestion(word, allowed)}; expected one of {string.Join(", ", allowed)}");
}
