using System.IO.Compression;
using FlowKin.Cytometry.Plates;

namespace FlowKin.Cytometry.Tests;

public sealed class WorkbookTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("0 \"min\"", "90", 1.5)]
    [InlineData("h:mm", "0.0625", 1.5)]
    [InlineData("[h]:mm:ss", "1.5", 36)]
    [InlineData("0.000", "1.5", 1.5)]
    public void A_time_is_what_its_format_shows(string format, string stored, double hours) =>
        Assert.Equal(
            hours,
            Read(Row("well", "condition", "time") + Row("A1", "a", Formatted(stored)), format)[0].Hours!.Value,
            1e-12
        );

    [Fact]
    public void A_percentage_is_the_dose_that_is_shown() =>
        Assert.Equal(
            new Measure(0.2, "%"),
            Read(Row("well", "condition", "dose") + Row("A1", "a", Formatted("0.002")), "0.0%")[0].Dose
        );

    [Theory]
    [InlineData("<c t='e'><f>NOPE()</f><v>#NAME?</v></c>", "#NAME?")]
    [InlineData("<c><f>1+1</f></c>", "no stored value")]
    public void A_faulty_cell_stops_the_reading(string cell, string cause)
    {
        var error = Assert.Throws<CytometryException>(() =>
            Read(Row("well", "condition", "dose") + Row("A1", "a", cell))
        );

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Contains("row 2", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_merged_cell_holds_for_all_its_rows_and_a_hidden_page_for_none()
    {
        var rows = Row("well", "condition") + Row("A1", "low") + Row("A2") + Row("A3", "high");

        var read = Read(rows, merged: "<mergeCells><mergeCell ref='B2:B3'/></mergeCells>");

        Assert.Equal(["low", "low", "high"], read.Select(row => row.Condition));
    }

    public void Dispose() => _folder.Dispose();

    private static string Formatted(string number) => $"<c s='1'><v>{number}</v></c>";

    private static string Row(params string[] cells) =>
        $"<row>{string.Concat(cells.Select(cell => cell[0] == '<' ? cell : $"<c t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>";

    /// <summary>The workbook has a hidden list too.</summary>
    private IReadOnlyList<SheetRow> Read(string rows, string format = "0", string merged = "")
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Link(string name, string kind) =>
            $"<Relationship Id='{name}' Type='{Links}/{kind}' Target='{name}.xml'/>";
        Dictionary<string, string> parts = new()
        {
            ["workbook.xml"] =
                $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets><sheet name='old' sheetId='1' state='hidden' r:id='old'/><sheet name='new' sheetId='2' r:id='new'/></sheets></workbook>",
            ["_rels/workbook.xml.rels"] =
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{Link("old", "worksheet")}{Link("new", "worksheet")}{Link("styles", "styles")}</Relationships>",
            ["styles.xml"] =
                $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164' applyNumberFormat='1'/></cellXfs></styleSheet>",
            ["old.xml"] =
                $"<worksheet xmlns='{Main}'><sheetData>{Row("well", "condition")}{Row("H1", "old")}</sheetData></worksheet>",
            ["new.xml"] = $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData>{merged}</worksheet>",
        };
        using (var archive = ZipFile.Open(_folder.PathOf("sheet.xlsx"), ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry($"xl/{name}").Open());
                writer.Write(xml);
            }
        }

        return SampleSheet.Read(_folder.PathOf("sheet.xlsx"), new(new Dictionary<SheetField, IReadOnlyList<string>>()));
    }
}
