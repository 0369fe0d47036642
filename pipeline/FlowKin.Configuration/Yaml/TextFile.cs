using System.Text;

namespace FlowKin.Configuration.Yaml;

/// <summary>Reads a parameter file in any Unicode encoding or Windows-1252, with any line endings.</summary>
internal static class TextFile
{
    private const int MaxBytes = 1 << 20;

    public static string Read(string path)
    {
        var bytes = ReadBytes(path);
        var encoding = Detect(bytes);

        // Some editors and shells mark the end with Ctrl-Z, and joined files repeat the byte-order mark.
        var text = encoding
            .GetString(bytes)
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .TrimEnd('\u001A')
            .ReplaceLineEndings("\n");
        if (text.Any(letter => letter < ' ' && letter is not ('\n' or '\t')))
        {
            throw new ParameterException($"{path}: not a text file; save the parameters as plain text in UTF-8");
        }

        var undecoded = text.IndexOf('\uFFFD', StringComparison.Ordinal);
        if (undecoded >= 0)
        {
            var line = text.AsSpan(0, undecoded).Count('\n') + 1;
            var message = $"a character is not valid {encoding.WebName.ToUpperInvariant()}; save the file as UTF-8";
            throw Origin.InFile(path, line).Error(key: "", message);
        }

        return text;
    }

    // A YAML file starts with a byte-order mark or an ASCII character, whose zero bytes tell the encodings apart.
    private static Encoding Detect(byte[] bytes) =>
        bytes switch
        {
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, _, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(codepage: 1252)!,
        };

    private static byte[] ReadBytes(string path)
    {
        if (!File.Exists(path))
        {
            var problem = Directory.Exists(path) ? "this is a folder" : "no such file";
            throw new ParameterException($"{path}: {problem}; give the path of a YAML parameter file");
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var buffer = new byte[MaxBytes + 1];
            var length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (length > MaxBytes)
            {
                throw new ParameterException(
                    $"{path}: too large for a parameter file; the limit is {MaxBytes >> 20} MiB"
                );
            }

            return buffer[..length];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ParameterException($"{path}: cannot be read; {failure.Message}");
        }
    }
}
