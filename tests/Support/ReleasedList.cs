namespace FlowKin.Tests;

/// <summary>A file in tests/Released, with one name that users may rely on in each line. It only ever grows.</summary>
internal static class ReleasedList
{
    public static void AssertKept(string list, IEnumerable<string> current)
    {
        var path = Checkout.PathOf($"tests/Released/{list}.txt");
        string[] names = [.. current.Distinct()];
        if (Checkout.IsAccepting)
        {
            File.AppendAllLines(path, [.. names.Except(File.Exists(path) ? File.ReadAllLines(path) : [])]);
        }

        var listed = File.ReadAllLines(path);
        Assert.True(
            !listed.Except(names).Any(),
            $"These {list} were released, and must stay: {string.Join(", ", listed.Except(names))}"
        );
        Assert.True(
            !names.Except(listed).Any(),
            $"These {list} are new, so run ./build.sh Accept: {string.Join(", ", names.Except(listed))}"
        );
    }
}
