using System.Reflection;
using Nuke.Common;

namespace FlowKin.Automation;

/// <summary>
/// Nuke binds its own options to the command line and to any environment variable of the same name, so that HOST,
/// TARGET or SKIP in a user's shell would change a run. It has no switch for this, so its two private sources are
/// replaced here.
/// </summary>
internal static class NukeIsolation
{
    private const BindingFlags Private = BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static void ShowOnly(IReadOnlyList<string> targets)
    {
        var serviceType = typeof(NukeBuild).Assembly.GetType("Nuke.Common.ParameterService", throwOnError: true)!;
        var service = Field(serviceType, "Instance").GetValue(null);
        var parserProvider = (Delegate)Field(serviceType, "_argumentParserProvider").GetValue(service)!;
        var parser = parserProvider.DynamicInvoke()!;

        // Naming the host stops Nuke from detecting a CI server and writing that server's log markup.
        string[] words = [.. targets, "--root", FindRoot(), "--host", "Terminal", "--no-logo"];
        Func<IReadOnlyDictionary<string, string>> variables = () =>
            new Dictionary<string, string> { ["NUKE_TELEMETRY_OPTOUT"] = "1" };
        Field(parser.GetType(), "_arguments").SetValue(parser, words);
        Field(serviceType, "_environmentVariablesProvider").SetValue(service, variables);
    }

    // Nuke searches from the working directory, which is the caller's and may be anywhere.
    public static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Directory.Exists(Path.Combine(folder.FullName, ".nuke")))
        {
            folder = folder.Parent
                ?? throw BuildStoppedException.Failure(
                    $"no .nuke folder above {AppContext.BaseDirectory}; restore it from the repository"
                );
        }

        return folder.FullName;
    }

    private static FieldInfo Field(Type type, string name) =>
        type.GetField(name, Private) ?? throw new MissingFieldException(type.FullName, name);
}
