namespace FlowKin.Tests;

/// <summary>The public data sets, which are not part of the repository. See docs/development.md.</summary>
internal static class RealData
{
    private static readonly string? Folder = Environment.GetEnvironmentVariable("FLOWKIN_TEST_DATA");

    public static string? ReasonToSkip => string.IsNullOrEmpty(Folder) ? "FLOWKIN_TEST_DATA is not set." : null;

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Folder!, relative));
}
