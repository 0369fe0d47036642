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
    public static IReadOnlyDictionary<string, string> Targets { get; } =
        new OrderedDictionary<string, string>(
            typeof(Build)
                .GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Where(property => property.PropertyType == typeof(Target))
                .OrderBy(property => Chores.Contains(property.Name))
                .ThenBy(property => property.MetadataToken)
                .Select(property =>
                    KeyValuePair.Create(
                        property.Name,
                        property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? ""
                    )
                )
        );

    public static string Text(BuildCommand command) =>
        $"""
            Usage: ./build.sh [Target...] [options]      (on Windows: .\build.cmd)

            Targets:
            {Table(Targets.Select(target => (target.Key, target.Value)))}

            Options:
            {Table(
                command.Options.Select(option => ($"{option.Name} {option.HelpName}", option.Description ?? "")).Append(
                    ("--help", "Show this text.")
                )
            )}

            Paths are relative to the current directory. Unset, they are params.yaml and artifacts in the repository.
            Exit status: 0 done, 2 bad input, 1 anything else.

            """;

    private static string Table(IEnumerable<(string Name, string Description)> rows) =>
        string.Join(Environment.NewLine, rows.Select(row => $"  {row.Name, -24}{row.Description}"));
}
