namespace FlowKin.Automation.Tests;

internal static class Repository
{
    public static string ParameterFile { get; } = Path.Combine(NukeIsolation.FindRoot(), "params.yaml");
}
