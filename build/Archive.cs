using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;

namespace FlowKin.Automation;

/// <summary>A download for one platform.</summary>
/// <param name="IsFull">Whether it holds libtorch, and so can train flows.</param>
internal sealed record Archive(string Runtime, bool IsFull)
{
    private const long LargestSmallArchiveBytes = 80_000_000;
    private const UnixFileMode Readable =
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Runnable =
        Readable | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private static readonly Archive[] All =
    [
        new("win-x64", IsFull: false),
        new("osx-arm64", IsFull: false),
        new("osx-x64", IsFull: false),
        new("linux-x64", IsFull: false),
        new("linux-arm64", IsFull: false),
        new("win-x64", IsFull: true),
        new("osx-arm64", IsFull: true),
        new("linux-x64", IsFull: true),
    ];

    public string Name => $"flowkin-{Variant}";

    private string Variant => IsFull ? $"{Runtime}-full" : Runtime;

    private bool IsWindows => Runtime.StartsWith("win", StringComparison.Ordinal);

    /// <param name="variants">Empty for all.</param>
    public static IReadOnlyList<Archive> Named(IReadOnlyList<string> variants) =>
        variants.Count == 0 ? All : [.. variants.Select(Find)];

    /// <summary>Writes the archive, with one folder inside, and its checksum as sha256sum reads it.</summary>
    /// <returns>A line about it.</returns>
    public string Pack(string published, string destination)
    {
        var extension = IsWindows ? ".exe" : "";
        File.Move(Path.Combine(published, $"FlowKin.Cli{extension}"), Path.Combine(published, $"flowkin{extension}"));
        var fileName = Name + (IsWindows ? ".zip" : ".tar.gz");
        var path = Path.Combine(Directory.CreateDirectory(destination).FullName, fileName);
        using var file = File.Create(path);
        if (IsWindows)
        {
            ZipFile.CreateFromDirectory(published, file, CompressionLevel.Optimal, includeBaseDirectory: true);
        }
        else
        {
            WriteTar(published, file);
        }

        file.Position = 0;
        var checksum = Convert.ToHexStringLower(SHA256.HashData(file));
        File.WriteAllText(path + ".sha256", $"{checksum}  {fileName}\n");

        var line = FormattableString.Invariant($"{fileName}: {file.Length / 1e6:F1} MB");
        if (!IsFull && file.Length >= LargestSmallArchiveBytes)
        {
            throw BuildStoppedException.Failure($"{line}, which is too large for a small archive");
        }

        return line;
    }

    private static Archive Find(string variant)
    {
        var found = Array.Find(All, archive => archive.Variant == variant);
        if (found is null)
        {
            var known = string.Join(", ", All.Select(archive => archive.Variant));
            throw BuildStoppedException.BadInput($"--only {variant}: no such archive; expected one of {known}");
        }

        return found;
    }

    /// <summary>Entry by entry, since a build on Windows has no modes to copy.</summary>
    private void WriteTar(string published, Stream file)
    {
        using var gzip = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        using var tar = new TarWriter(gzip);
        var paths = Directory.EnumerateFiles(published, "*", SearchOption.AllDirectories);
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            using var content = File.OpenRead(path);
            var relative = Path.GetRelativePath(published, path).Replace('\\', '/');
            var entry = new GnuTarEntry(TarEntryType.RegularFile, $"{Name}/{relative}")
            {
                DataStream = content,
                Mode = relative is "flowkin" or "createdump" ? Runnable : Readable,
            };
            tar.WriteEntry(entry);
        }
    }
}
