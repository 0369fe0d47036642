using System.Globalization;
using System.Security.Cryptography;

namespace FlowKin.Engine.Storage;

/// <summary>
/// A task's saved states, which outlive its process. Each file starts with its own hash, and counts as absent if that
/// is wrong.
/// </summary>
internal sealed class CheckpointFolder(string folder)
{
    public const string Extension = ".checkpoint";

    private const double DefaultIntervalSeconds = 10;

    public static TimeSpan Interval { get; } = ReadInterval();

    public bool HasAny => Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*" + Extension).Any();

    public byte[]? Load(string name)
    {
        var path = PathOf(name);
        var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
        if (bytes.Length < SHA256.HashSizeInBytes)
        {
            return null;
        }

        var recordedHash = bytes.AsSpan(0, SHA256.HashSizeInBytes);
        var state = bytes.AsSpan(SHA256.HashSizeInBytes);
        return recordedHash.SequenceEqual(SHA256.HashData(state)) ? state.ToArray() : null;
    }

    public void Save(string name, byte[] state) => HeldFiles.UnlessHeld(() => Write(PathOf(name), state));

    public void Remove() => HeldFiles.UnlessHeld(() => Folder.Remove(folder));

    private static TimeSpan ReadInterval()
    {
        var setting = Environment.GetEnvironmentVariable("FLOWKIN_CHECKPOINT_SECONDS");
        if (double.TryParse(setting, CultureInfo.InvariantCulture, out var seconds) && seconds is >= 0 and < 1e6)
        {
            return TimeSpan.FromSeconds(seconds);
        }

        return TimeSpan.FromSeconds(DefaultIntervalSeconds);
    }

    private void Write(string path, byte[] state)
    {
        Directory.CreateDirectory(folder);
        var draftPath = path + ".tmp";
        using (var draft = File.Create(draftPath))
        {
            draft.Write(SHA256.HashData(state));
            draft.Write(state);
        }

        HeldFiles.MoveFile(from: draftPath, to: path);
    }

    private string PathOf(string name) => Path.Combine(folder, Uri.EscapeDataString(name) + Extension);
}
