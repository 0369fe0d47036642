using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

/// <summary>A place on a plate, with rows and columns counted from 1.</summary>
internal readonly partial record struct Well(int Row, int Column)
{
    private const int MostRows = 32,
        MostColumns = 48;

    /// <summary>Keywords that hold a well and nothing else, and then those that some instruments fill with one.</summary>
    private static readonly string[] Keywords =
        ["$WELLID", "WELL ID", "WELLID", "WELL_ID", "WELL", "BDPM$Well", "GTI$WELL"],
        Borrowed = ["$SRC", "$SMNO", "TUBE NAME", "TBNM"];

    /// <summary>A1, a01 and A-1 are the same. Null if the text is no well.</summary>
    public static Well? Parse(string? text) =>
        Alone().Match(text ?? "") is { Success: true } match ? From(match) : null;

    /// <summary>From 1 for A. Null if the text is no row.</summary>
    public static int? RowOf(string letters) =>
        letters.ToUpperInvariant() switch
        {
            [>= 'A' and <= 'Z' and var only] => only - 'A' + 1,
            ['A', >= 'A' and <= 'F' and var second] => second - 'A' + 27,
            _ => null,
        };

    public static string NameOfRow(int row) => row <= 26 ? $"{(char)('A' + row - 1)}" : $"A{(char)('A' + row - 27)}";

    /// <param name="fileName">Null where the file holds several wells.</param>
    public static Well? Of(FcsMetadata? metadata, string? fileName)
    {
        Well? In(string[] keywords) =>
            keywords
                .Select(keyword => Parse(metadata?.Keywords.GetValueOrDefault(keyword)))
                .FirstOrDefault(well => well is not null);
        return In(Keywords)
            ?? (InName().Matches(fileName ?? "").LastOrDefault() is { } match ? From(match) : In(Borrowed));
    }

    public static string RemovedFrom(string fileName) => InName().Replace(fileName, " ");

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{NameOfRow(Row)}{Column:00}");

    private static Well? From(Match match) =>
        (RowOf(match.Groups["row"].Value), int.Parse(match.Groups["column"].Value, CultureInfo.InvariantCulture))
            is (<= MostRows and int row, >= 1 and <= MostColumns and var column)
            ? new Well(row, column)
            : null;

    [GeneratedRegex(
        @"^\s*(?<row>[A-Z]{1,2})[ :_-]?(?<column>[0-9]{1,3})\s*$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Alone();

    [GeneratedRegex(
        "(?<![A-Z])(?<row>[A-P])(?<column>0?[1-9]|1[0-9]|2[0-4])(?![A-Z0-9])",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex InName();
}
