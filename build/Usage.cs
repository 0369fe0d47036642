using System.ComponentModel;
using System.Reflection;
using Nuke.Common;

namespace FlowKin.Automation;

/// <summary>The targets, and the text of --help.</summary>
internal static class Usage
{
    /// <summary>The targets that do not run the pipeline.</summary>
    public static IReadOnlyList<string> Chores { get; } =
    [
        nameof(Build.Compile),
        nameof(Build.Lint),
        nameof(Build.Test),
        nameof(Build.TestFull),
        nameof(Build.TestThorough),
        nameof(Build.TestSlurm),
        nameof(Build.Accept),
        nameof(Build.Pack),
        nameof(Build.Publish),
        nameof(Build.Benchmark),
    ];

    /// <summary>Each target's name, with the text of its Description attribute.</summary>
    public static IReadOnlyDictionary<string, string> Targets { get; } = FindTargets();

    public static string Text(BuildCommand command)
    {
        var targets = Targets.Select(target => (target.Key, target.Value));
        var options = command.Options.Select(option => ($"{option.Name} {option.HelpName}", option.Description ?? ""));
        var optionsWithHelp = options.Append(("--help", "Show this text."));
        return $"""
            Usage: ./build.sh [Target...] [options]      (on Windows: .\build.cmd)

            Targets:
            {Table(targets)}

            Options:
            {Table(optionsWithHelp)}

            Paths are relative to the current directory. Unset, they are params.yaml and artifacts in the repository.
            Exit status: 0 done, 2 bad input, 1 anything else.

            """;
    }

    /// <summary>The pipeline's targets and then the chores, each in the order of their declaration.</summary>
    private static OrderedDictionary<string, string> FindTargets()
    {
        var properties = typeof(Build).GetProperties(
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic
        );
        var targets = properties.Where(property => property.PropertyType == typeof(Target));
        var ordered = targets.OrderBy(target => Chores.Contains(target.Name)).ThenBy(target => target.MetadataToken);

        OrderedDictionary<string, string> descriptions = [];
        foreach (var target in ordered)
        {
            descriptions.Add(target.Name, target.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "");
        }

        return descriptions;
    }

    private static string Table(IEnumerable<(string Name, string Description)> rows) =>
        string.Join(Environment.NewLine, rows.Select(row => $"  {row.Name, -24}{row.Description}"));
}
