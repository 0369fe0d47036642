namespace FlowKin.Tests;

internal static class Checkout
{
    /// <summary>Set by the Accept target.</summary>
    public static bool IsAccepting => Environment.GetEnvironmentVariable("FLOWKIN_ACCEPT") == "1";

    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Pipeline.sln")))
        {
            folder = folder.Parent!;
        }

        return Path.Combine(folder.FullName, relative);
    }

    /// <summary>Holds a committed file to what the code makes.</summary>
    public static void AssertCurrent(string relative, string text)
    {
        if (IsAccepting)
        {
            File.WriteAllText(PathOf(relative), text);
        }

        Assert.True(File.ReadAllText(PathOf(relative)) == text, $"{relative} is out of date. Run ./build.sh Accept.");
    }
}
