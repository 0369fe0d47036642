using System.Security.Cryptography;
using System.Text;

namespace FlowKin.Engine.Keys;

/// <summary>SHA-256 in lower-case hexadecimal.</summary>
internal static class ContentHash
{
    public static string OfBytes(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string OfFile(string path)
    {
        using var stream = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            1 << 16
        );
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Each part follows its length, so ("ab", "c") and ("a", "bc") differ.</summary>
    public static string OfParts(params IEnumerable<string> parts) =>
        OfBytes(Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => $"{part.Length}:{part}"))));

    public static string OfEntries(IReadOnlyDictionary<string, string> entries) =>
        OfParts(entries.Keys.Order(StringComparer.Ordinal).SelectMany(name => new[] { name, entries[name] }));
}
