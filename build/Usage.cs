using System.ComponentModel;
using System.Reflection;
using Nuke.Common;

namespace FlowKin.Automation;

/// <summary>The targets and options, for both the parser and --help.</summary>
internal static class Usage
{
    /// <summary>The targets that do not run the pipeline.</summary>
    public static IReadOnlyList<string> Chores { get; } =
    [
        nameof(Build.Compile), nameof(Build.Lint), nameof(Build.Test), nameof(Build.TestFull), nameof(Build.TestThorough), nameof(Build.TestSlurm),
        nameof(Build.Accept), nameof(Build.Pack), nameof(Build.Benchmark),
    ];

    /// <summary>Each target's name, with the text of its Description attribute.</summary>
    public static IReadOnlyDictionary<string, string> Targets { get; } = new OrderedDictionary<string, string>(
        typeof(Build).GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(property => property.PropertyType == typeof(Target))
            .OrderBy(property => Chores.Contains(property.Name))
            .ThenBy(property => property.MetadataToken)
            .Select(property => KeyValuePair.Create(property.Name, property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "")));

    public static IReadOnlyList<Option> Options { get; } =
    [
        new("--params", "FILE", "The parameter file (default: params.yaml in the repository)."),
        new("--out", "DIR", "Where the store and the results go (default: artifacts in the repository)."),
        new("--set", "KEY=VALUE", "Override one parameter. May be repeated."),
        new("--jobs", "N", "How many tasks run at once (default: one per core)."),
        new("--executor", "local|slurm", "Where the long tasks run (default: local)."),
        new("--dry-run", null, "Show what would run, and run nothing."),
        new("--only", "NAME,...", "Run only these of the benchmarks.", IsForPipeline: false),
        new("--cuda", null, "Build with libtorch for CUDA instead of the CPU.", IsForPipeline: false),
        new("--help", null, "Show this text.", IsForPipeline: false),
    ];

    public static string Text => $"""
        Usage: ./build.sh [Target...] [options]      (on Windows: .\build.ps1)

        Targets:
        {Table(Targets.Select(target => (target.Key, target.Value)))}

        Options:
        {Table(Options.Select(option => ($"{option.Name} {option.Value}", option.Description)))}

        Paths are relative to the current directory. Exit status: 0 done, 2 bad input, 1 anything else.

        """;

    private static string Table(IEnumerable<(string Name, string Description)> rows) =>
        string.Join(Environment.NewLine, rows.Select(row => $"  {row.Name,-24}{row.Description}"));

    /// <param name="Value">What the option's value is called, or null for a flag.</param>
    public sealed record Option(string Name, string? Value, string Description, bool IsForPipeline = true);
}
