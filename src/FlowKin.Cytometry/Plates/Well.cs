using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowKin.Cytometry.Plates;

/// <summary>A place on a plate, with rows and columns counted from 1.</summary>
internal readonly partial record struct Well(int Row, int Column)
{
    private const int MostRows = 32;
    private const int MostColumns = 48;

    /// <summary>Keywords that hold a well and nothing else.</summary>
    private static readonly string[] WellKeywords =
    [
        "$LOCATIONID",
        "$WELLID",
        "WELL ID",
        "WELLID",
        "WELL_ID",
        "WELL",
        "BDPM$Well",
        "GTI$WELL",
    ];

    /// <summary>Keywords that some instruments fill with a well.</summary>
    private static readonly string[] BorrowedKeywords = ["$SRC", "$SMNO", "TUBE NAME", "TBNM"];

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
        if (InKeywords(metadata, WellKeywords) is { } stated)
        {
            return stated;
        }

        return LikeliestIn(fileName ?? "") ?? InKeywords(metadata, BorrowedKeywords);
    }

    public static string RemovedFrom(string fileName) => InName().Replace(fileName, " ");

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{NameOfRow(Row)}{Column:00}");

    /// <summary>
    /// FACSDiva writes the well twice, and may add a population such as P1, as in run_A2_A02_002_P1. With nothing else
    /// to go by, the last word that looks like a well is taken.
    /// </summary>
    private static Well? LikeliestIn(string fileName)
    {
        var words = InName().Matches(fileName);
        (int Mentions, bool IsNoPopulation, bool IsPadded, int Place) Rank(Match word) =>
            (
                words.Count(other => From(other) == From(word)),
                word.Value is not ['P' or 'p', _],
                word.Groups["column"].Value[0] == '0',
                word.Index
            );

        return words.MaxBy(Rank) is { } likeliest ? From(likeliest) : null;
    }

    private static Well? InKeywords(FcsMetadata? metadata, string[] keywords)
    {
        var wells = keywords.Select(keyword => Parse(metadata?.Keywords.GetValueOrDefault(keyword)));
        return wells.FirstOrDefault(well => well is not null);
    }

    private static Well? From(Match match)
    {
        var row = RowOf(match.Groups["row"].Value);
        var column = int.Parse(match.Groups["column"].Value, CultureInfo.InvariantCulture);
        return row is <= MostRows && column is >= 1 and <= MostColumns ? new Well(row.Value, column) : null;
    }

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
