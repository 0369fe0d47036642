using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using FlowKin.Cytometry.Gates;

namespace FlowKin.Cytometry.Plates;

/// <summary>
/// The cells of an .xlsx file that hold an error, or a formula without its value. The workbook library reads both as empty.
/// </summary>
internal static class FaultyCells
{
    /// <summary>By the worksheet's name, and then by row and column from 0.</summary>
    public static Dictionary<string, Dictionary<(int Row, int Column), string>> In(ZipArchive workbook)
    {
        Dictionary<string, Dictionary<(int, int), string>> faults = [];
        var sheets = Load(workbook.GetEntry("xl/workbook.xml")).Child("sheets").Children("sheet");
        var links = Load(workbook.GetEntry("xl/_rels/workbook.xml.rels")).Children("Relationship");
        foreach (var sheet in sheets)
        {
            var target = links.FirstOrDefault(link => link.Text("Id") == sheet.Text("id")).Text("Target") ?? "";
            if (workbook.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}") is { } page)
            {
                faults[sheet.Text("name") ?? ""] = OnPage(page);
            }
        }

        return faults;
    }

    private static XmlReader Open(ZipArchiveEntry entry) =>
        XmlReader.Create(
            entry.Open(),
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true }
        );

    private static XElement? Load(ZipArchiveEntry? entry)
    {
        using var reader = entry is null ? null : Open(entry);
        return reader is null ? null : XElement.Load(reader);
    }

    private static Dictionary<(int, int), string> OnPage(ZipArchiveEntry page)
    {
        Dictionary<(int, int), string> faults = [];
        using var reader = Open(page);
        var row = -1;
        var column = -1;
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = reader.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) - 1 : row + 1;
                column = -1;
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = reader.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                using var ofCell = reader.ReadSubtree();
                if (FaultOf(XElement.Load(ofCell)) is { } fault)
                {
                    faults[(row, column)] = fault;
                }
            }
        }

        return faults;
    }

    /// <summary>Such as 27 for AB3.</summary>
    private static int ColumnOf(string place) =>
        place
            .TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (sum, letter) => (26 * sum) + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    private static string? FaultOf(XElement cell)
    {
        var value = cell.Child("v")?.Value;
        if (cell.Text("t") == "e")
        {
            return value is not null && ExcelCell.IsError(value) ? value : "#ERROR!";
        }

        var isEmptyText = cell.Text("t") == "str" && value is not null;
        var hasValue = value?.Length > 0 || isEmptyText || cell.Child("is") is not null;
        return cell.Child("f") is not null && !hasValue ? ExcelCell.NoValue : null;
    }
}
