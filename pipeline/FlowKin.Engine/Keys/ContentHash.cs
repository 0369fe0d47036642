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
            bufferSize: 1 << 16
        );
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Each part follows its length, so ("ab", "c") and ("a", "bc") differ.</summary>
    public static string OfParts(params IEnumerable<string> parts)
    {
        var text = string.Concat(parts.Select(part => $"{part.Length}:{part}"));
        return OfBytes(Encoding.UTF8.GetBytes(text));
    }

    public static string OfEntries(IReadOnlyDictionary<string, string> entries)
    {
        var names = entries.Keys.Order(StringComparer.Ordinal);
        return OfParts(names.SelectMany(name => new[] { name, entries[name] }));
    }
}
