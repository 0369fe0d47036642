using System.Security.Cryptography;
using System.Text.Json;

namespace FlowKin.Stages.Tests;

/// <summary>What is on disk under --out, read without FlowKin's help.</summary>
internal static class StoreState
{
    /// <summary>Each file with its hash, leaving out the bookkeeping in folders that start with a dot.</summary>
    public static string[] Files(string folder) =>
        [
            .. Directory
                .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(folder, path))
                .Where(relative => !relative.StartsWith('.'))
                .Order(StringComparer.Ordinal)
                .Select(relative =>
                    $"{relative} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Path.Combine(folder, relative))))}"
                ),
        ];

    public static string[] Artifacts(string outFolder) => Files(Path.Combine(outFolder, "store"));

    public static string[] Keys(string outFolder) =>
        Directory.Exists(Path.Combine(outFolder, "store"))
            ?
            [
                .. Directory
                    .GetDirectories(Path.Combine(outFolder, "store"))
                    .Where(stage => !Path.GetFileName(stage).StartsWith('.'))
                    .SelectMany(Directory.GetDirectories)
                    .Select(Path.GetFileName)!,
            ]
            : [];

    public static (string Task, string Key, string Status, string Reason)[] Tasks(string outFolder)
    {
        using var record = JsonDocument.Parse(File.ReadAllText(Path.Combine(outFolder, "run.json")));
        return
        [
            .. record
                .RootElement.GetProperty("tasks")
                .EnumerateArray()
                .Select(task =>
                    (
                        $"{task.GetProperty("stage")}/{task.GetProperty("name")}",
                        $"{task.GetProperty("key")}",
                        $"{task.GetProperty("status")}",
                        $"{task.GetProperty("reason")}"
                    )
                ),
        ];
    }

    /// <summary>
    /// For something that another process is about to do. The limit only keeps a broken test from hanging.
    /// </summary>
    public static async Task UntilAsync(Func<bool> happened)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (!happened())
        {
            await Task.Delay(20, patience.Token);
        }
    }
}
