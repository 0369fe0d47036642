using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;

namespace FlowKin.Automation;

/// <summary>A download for one platform.</summary>
/// <param name="IsFull">Whether it holds libtorch, and so can train flows.</param>
internal sealed record Archive(string Runtime, bool IsFull)
{
    private const long MostBytesOfSmall = 80_000_000;
    private const UnixFileMode Readable =
        UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Runnable =
        Readable | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private static readonly Archive[] All =
    [
        new("win-x64", false),
        new("osx-arm64", false),
        new("osx-x64", false),
        new("linux-x64", false),
        new("linux-arm64", false),
        new("win-x64", true),
        new("osx-arm64", true),
        new("linux-x64", true),
    ];

    public string Name => $"flowkin-{Variant}";

    private string Variant => IsFull ? $"{Runtime}-full" : Runtime;

    private bool IsWindows => Runtime.StartsWith("win", StringComparison.Ordinal);

    /// <param name="variants">Empty for all.</param>
    public static IReadOnlyList<Archive> Named(IReadOnlyList<string> variants) =>
        variants.Count == 0
            ? All
            :
            [
                .. variants.Select(variant =>
                    Array.Find(All, own => own.Variant == variant)
                    ?? throw BuildStoppedException.BadInput(
                        $"--only {variant}: no such archive; expected one of {string.Join(", ", All.Select(own => own.Variant))}"
                    )
                ),
            ];

    /// <summary>Writes the archive, with one folder inside, and its checksum as sha256sum reads it.</summary>
    /// <returns>A line about it.</returns>
    public string Pack(string published, string destination)
    {
        var extension = IsWindows ? ".exe" : "";
        File.Move(Path.Combine(published, $"FlowKin.Cli{extension}"), Path.Combine(published, $"flowkin{extension}"));
        var path = Path.Combine(
            Directory.CreateDirectory(destination).FullName,
            Name + (IsWindows ? ".zip" : ".tar.gz")
        );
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
        File.WriteAllText(
            path + ".sha256",
            $"{Convert.ToHexStringLower(SHA256.HashData(file))}  {Path.GetFileName(path)}\n"
        );
        var line = FormattableString.Invariant($"{Path.GetFileName(path)}: {file.Length / 1e6:F1} MB");
        return IsFull || file.Length < MostBytesOfSmall
            ? line
            : throw BuildStoppedException.Failure($"{line}, which is too large for a small archive");
    }

    /// <summary>Entry by entry, since a build on Windows has no modes to copy.</summary>
    private void WriteTar(string published, Stream file)
    {
        using var gzip = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        using var tar = new TarWriter(gzip);
        foreach (
            var path in Directory
                .EnumerateFiles(published, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
        )
        {
            using var content = File.OpenRead(path);
            var relative = Path.GetRelativePath(published, path).Replace('\\', '/');
            tar.WriteEntry(
                new GnuTarEntry(TarEntryType.RegularFile, $"{Name}/{relative}")
                {
                    DataStream = content,
                    Mode = relative is "flowkin" or "createdump" ? Runnable : Readable,
                }
            );
        }
    }
}
