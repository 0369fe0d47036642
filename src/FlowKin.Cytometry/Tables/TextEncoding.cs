using System.Text;
using System.Text.Unicode;

namespace FlowKin.Cytometry;

internal static class TextEncoding
{
    /// <summary>
    /// By its byte-order mark, or the zero bytes of its first letter. What is not Unicode is read as Windows-1252:
    /// digits are the same in every code page, so a wrong guess can only misspell a column's name, which then fails to
    /// match.
    /// </summary>
    public static string Decode(byte[] bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        return encoding.GetString(bytes).Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\u001A', '\0');
    }
}
