namespace FlowKin.Cytometry;

/// <summary>
/// A quote mark counts only around a whole field. Elsewhere, as in 5" dish, it is part of the text, but the CSV library
/// would take all that follows for one field. So such marks are hidden from it.
/// </summary>
internal static class StrayQuotes
{
    /// <summary>A noncharacter, which no text holds.</summary>
    private const char StandIn = '\uFDD0';

    public static string Hide(string text, char delimiter)
    {
        char[]? changed = null;
        for (var place = text.IndexOf('"', StringComparison.Ordinal); place >= 0; place = text.IndexOf('"', place + 1))
        {
            if (IsAtEdge(text, place, step: -1, delimiter) && EndOfQuoted(text, place, delimiter) is { } end)
            {
                place = end;
                continue;
            }

            changed ??= text.ToCharArray();
            changed[place] = StandIn;
        }

        return changed is null ? text : new string(changed);
    }

    public static string Restore(string cell) => cell.Replace(StandIn, '"');

    /// <summary>Null unless the mark that closes it also ends a field.</summary>
    private static int? EndOfQuoted(string text, int start, char delimiter)
    {
        var end = text.IndexOf('"', start + 1);
        while (end >= 0 && end + 1 < text.Length && text[end + 1] == '"')
        {
            end = text.IndexOf('"', end + 2);
        }

        return end >= 0 && IsAtEdge(text, end, step: 1, delimiter) && !SpansRows(text.AsSpan(start..end), delimiter)
            ? end
            : null;
    }

    /// <summary>
    /// A field may hold a line break. But where it would close just after a delimiter, these are two rows with a mark each.
    /// </summary>
    private static bool SpansRows(ReadOnlySpan<char> field, char delimiter)
    {
        var firstBreak = field.IndexOfAny('\n', '\r');
        var opensAtTheEnd = firstBreak == 1;
        return firstBreak >= 0
            && (opensAtTheEnd || field[..firstBreak].Contains(delimiter))
            && field[firstBreak..].TrimEnd(' ')[^1] == delimiter;
    }

    /// <summary>Whether only spaces lie between a place and the start (−1) or the end (1) of its field.</summary>
    private static bool IsAtEdge(string text, int place, int step, char delimiter)
    {
        do
        {
            place += step;
        } while (place >= 0 && place < text.Length && text[place] == ' ');

        return place < 0 || place >= text.Length || text[place] == delimiter || text[place] is '\n' or '\r';
    }
}
