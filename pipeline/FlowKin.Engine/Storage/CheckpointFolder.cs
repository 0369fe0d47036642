using System.Globalization;
using System.Security.Cryptography;

namespace FlowKin.Engine.Storage;

/// <summary>A task's saved states, which outlive its process. Each file starts with its own hash, and counts as absent if that is wrong.</summary>
internal sealed class CheckpointFolder(string folder)
{
    public const string Extension = ".checkpoint";

    public static TimeSpan Interval { get; } =
        TimeSpan.FromSeconds(
            double.TryParse(
                Environment.GetEnvironmentVariable("FLOWKIN_CHECKPOINT_SECONDS"),
                CultureInfo.InvariantCulture,
                out var seconds
            ) && seconds is >= 0 and < 1e6
                ? seconds
                : 10
        );

    public bool HasAny => Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*" + Extension).Any();

    public byte[]? Load(string name)
    {
        var bytes = File.Exists(PathOf(name)) ? File.ReadAllBytes(PathOf(name)) : [];
        return
            bytes.Length >= SHA256.HashSizeInBytes
            && SHA256
                .HashData(bytes.AsSpan(SHA256.HashSizeInBytes))
                .AsSpan()
                .SequenceEqual(bytes.AsSpan(0, SHA256.HashSizeInBytes))
            ? bytes[SHA256.HashSizeInBytes..]
            : null;
    }

    public void Save(string name, byte[] state) =>
        HeldFiles.UnlessHeld(() =>
        {
            Directory.CreateDirectory(folder);
            using (var draft = File.Create(PathOf(name) + ".tmp"))
            {
                draft.Write(SHA256.HashData(state));
                draft.Write(state);
            }

            HeldFiles.MoveFile(PathOf(name) + ".tmp", PathOf(name));
        });

    public void Remove() => HeldFiles.UnlessHeld(() => Folder.Remove(folder));

    private string PathOf(string name) => Path.Combine(folder, Uri.EscapeDataString(name) + Extension);
}
