using System.IO.Compression;
using System.Text;
using FlowKin.Cytometry.Plates;

namespace FlowKin.Cytometry.Tests;

public sealed class SheetTests : IDisposable
{
    private const string Clean =
        "well,condition,replicate,role,dose,time\nA1,5 µM,1,,0.5,30 min\nA2,wt,2,,12.25,1.5\nB1,,,control,,\n";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_list_gives_each_field() =>
        Assert.Equal(
            ["A01 5 µM 1 Sample 0.5 0.5", "A02 wt 2 Sample 12.25 1.5", "B01   Control  "],
            Described(Read(Clean))
        );

    [Theory]
    [InlineData("file,condition\na,1.1\nb,1.10\nc,01\n", "1.1|1.10|1")]
    [InlineData("file,condition,note\na,x,5\" dish\nb,y,\nc,z,3\" dish\n", "x|y|z")]
    [InlineData(",condition\na.fcs,x\nb.fcs,y\n", "x|y")]
    [InlineData("file,condition\na,de\u0301but\nb,d\u00E9but\n", "d\u00E9but|d\u00E9but")]
    public void Conditions_are_read_as_they_were_meant(string text, string conditions) =>
        Assert.Equal(conditions.Split('|'), Read(text).Select(row => row.Condition));

    [Theory]
    [InlineData("time", "1:30", 1.5)]
    [InlineData("time", "26:00:36", 26.01)]
    [InlineData("time (min)", "1:30", 0.025)]
    public void A_time_may_be_written_as_on_a_clock(string heading, string time, double hours) =>
        Assert.Equal(hours, Read($"well,condition,{heading}\nA1,a,{time}\n")[0].Hours!.Value, 1e-12);

    [Theory]
    [InlineData("run_A2_A02_002_P1.fcs", "A02")]
    [InlineData("run_P1_P01_001_P2.fcs", "P01")]
    [InlineData("K12_B3.fcs", "B03")]
    public void A_population_or_a_strain_in_a_name_is_not_the_well(string name, string well) =>
        Assert.Equal(well, $"{Well.Of(metadata: null, name)}");

    [Fact]
    public void A_file_is_found_with_its_accents_as_macOS_stores_them()
    {
        WriteFcs("te\u0301moin.fcs", ("$LOCATIONID", "C4"), ("$CARRIERID", "plate 9"));
        var acquisitions = FolderListing.Acquisitions(_folder.Root, ["te\u0301moin.fcs"]);
        var row = Read("file,condition\nt\u00E9moin.fcs,a\n")[0];

        Assert.Equal("te\u0301moin.fcs", new FileFinder(_folder.Root, ["te\u0301moin.fcs"], acquisitions).Find(row));
        Assert.True(File.Exists(Accents.PathAsStored(_folder.PathOf("t\u00E9moin.fcs"))));
        Assert.Equal("C04 plate 9", $"{acquisitions[0].Well} {acquisitions[0].PlateNames().Single()}");
    }

    [Theory]
    [InlineData(
        "utf-8",
        "WELL, Condition ,REPLICATE,Role,Dose,TIME\r\na01,5 µM,1.0,,0.5,30 MIN\r\nA02,wt,2,,12.25,1.5\r\nb1,,,CONTROL,,\r\n,,,,,\r\n"
    )]
    [InlineData(
        "latin1",
        "Plate of Monday;;;\n\nwell;condition;replicate;role;dose;time\nA1;5 µM;1;;0,5;30 min\n\n;;;;;\nA2;wt;2;;12,25;1,5\nB1;;;control;;\nB2;;;;;\n"
    )]
    [InlineData(
        "utf-16",
        "role\ttime (min)\tWell ID\tcondition\trep\tdose\tnotes\n\t30\tA1\t5  µM\t1\t0.5\tok\nNA\t90\tA2\twt\t2\t12.25\t\ncontrol\tNA\tB1\t\tNA\tNA\t\n"
    )]
    [InlineData(
        "utf-8",
        "condition,1,2,,role,1,2\nA,5 µM,wt,,A,,\nB,,,,B,control,\n\nreplicate\n,1,2\nA,1,2\nmap_dose,1,2\nA,0.5,12.25\ntime (min),1,2\nA,30,90\n"
    )]
    public void Sheets_as_people_save_them_say_the_same(string encoding, string text) =>
        Assert.Equal(Described(Read(Clean)), Described(Read(text, Encoding.GetEncoding(encoding))));

    [Fact]
    public void A_workbook_says_the_same_and_pages_without_samples_are_passed_over()
    {
        WriteWorkbook("sheet.xlsx", ("Notes", "made on Monday"), ("Samples", "My plate\n\n" + Clean));

        Assert.Equal(Described(Read(Clean)), Described(SampleSheet.Read(_folder.PathOf("sheet.xlsx"), Headings())));
    }

    [Theory]
    [InlineData("well,condition\nA1,a\nZZ9,b\n", "row 3", "no well")]
    [InlineData("file,condition\na.fcs,a\nb.fcs,\n", "row 3", "no condition")]
    [InlineData("well,condition,role\nA1,a,blank\n", "row 2", "no role")]
    [InlineData("well,condition,dose\nA1,a,high\n", "row 2", "no number")]
    [InlineData("well,condition,dose\nA1,a,0,5\n", "row 2", "more cells")]
    [InlineData("well;condition;dose\nA1;a;1\nA2;a;1,000\n", "row 3", "decimal mark")]
    [InlineData("well,condition,time\nA1,a,1:75\n", "row 2", "no number")]
    [InlineData("well,condition,time,washout\nA1,a,1,yes\n", "row 2", "the washout 'yes' is no number")]
    [InlineData("well,condition,time,Wash-out\nA1,a,1,-2 h\n", "row 2", "before the treatment began")]
    [InlineData("well,condition,time (d),washout\nA1,a,1,0\nA2,a,5,2\n", "row 3", "has no unit")]
    [InlineData("well,condition,Condition\nA1,a,b\n", "both name", "experiment.columns")]
    [InlineData("tube,strain\n1,a\n", "'strain'", "experiment.columns")]
    public void What_is_ambiguous_is_refused_by_its_row(string text, string place, string cause) =>
        Assert.All([place, cause], part =>
            Assert.Contains(part, Assert.Throws<CytometryException>(() => Read(text)).Message, StringComparison.Ordinal)
        );

    [Fact]
    public void A_sheet_beyond_the_limits_or_a_damaged_workbook_is_refused()
    {
        Assert.Contains(
            "too many rows",
            Assert
                .Throws<CytometryException>(() =>
                    Read("well,condition\n" + string.Concat(Enumerable.Repeat("A1,a\n", Worksheet.MostRows)))
                )
                .Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "cannot be read",
            Assert.Throws<CytometryException>(() => Read("PK\u0003\u0004 and no more")).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("$WELLID", "B7", "x.fcs")]
    [InlineData("WELL ID", "B07", "Specimen_001_A1_001.fcs")]
    [InlineData("BDPM$Well", "b07", "x.001")]
    [InlineData("$CYT", "any", "run 3_B07.fcs")]
    [InlineData("$SRC", "B7", "x.fcs")]
    public void A_well_is_known_by_a_keyword_or_the_files_name(string keyword, string value, string name)
    {
        WriteFcs(name, (keyword, value));

        var match = Match(Read("well,condition\nB07,a\nB8,b\n"));

        Assert.Equal((name, "B08"), (Assert.Single(match.Rows).Name, $"{Assert.Single(match.Absent).Well}"));
    }

    [Fact]
    public void Wells_match_within_their_plate()
    {
        WriteFcs("x.fcs", ("$WELLID", "A1"), ("$SMNO", "Plate 2"));
        WriteFcs("plate_10/A01.fcs");
        WriteFcs("plate1_A02.fcs");

        var rows = Read(
            "plate,well,condition\nplate 1,A1,a\nplate 1,A2,b\nplate 2,A1,c\nplate 2,A2,d\nplate 10,A1,e\n"
        );

        Assert.Equal(
            ["b plate1_A02.fcs", "c x.fcs", "e plate_10/A01.fcs"],
            Match(rows).Rows.Select(match => $"{match.Row.Condition} {match.Name}")
        );
        Assert.Contains(
            "row 2: A01 could be",
            Assert.Throws<CytometryException>(() => Match(Read("well,condition\nA1,a\n"))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_path_may_start_elsewhere_but_a_file_is_neither_missing_nor_taken_twice()
    {
        Array.ForEach(["one.fcs", "min/one.fcs", "two.fcs"], name => WriteFcs(name));

        Assert.Equal(
            ["one.fcs", "min/one.fcs", "two.fcs"],
            Match(Read("file,condition\n./Files/one.fcs,a\nFiles\\min\\ONE.fcs,b\ntwo,c\n"))
                .Rows.Select(match => match.Name)
        );
        Assert.Contains(
            "row 2: there is no file",
            Assert.Throws<CytometryException>(() => Match(Read("file,condition\nthree.fcs,a\n"))).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "row 3: two.fcs is described already",
            Assert.Throws<CytometryException>(() => Match(Read("file,condition\ntwo.fcs,a\nTwo,b\n"))).Message,
            StringComparison.Ordinal
        );
    }

    public void Dispose() => _folder.Dispose();

    private static SheetHeadings Headings() => new(new Dictionary<SheetField, IReadOnlyList<string>>());

    private static string[] Described(IEnumerable<SheetRow> rows) =>
        [
            .. rows.Select(row =>
                FormattableString.Invariant(
                    $"{row.Well} {row.Condition} {row.Replicate} {row.Role} {row.Dose?.Value} {row.Hours}"
                )
            ),
        ];

    private IReadOnlyList<SheetRow> Read(string text, Encoding? encoding = null)
    {
        File.WriteAllText(_folder.PathOf("sheet.csv"), text, encoding ?? new UTF8Encoding(false));
        return SampleSheet.Read(_folder.PathOf("sheet.csv"), Headings());
    }

    private SheetMatch Match(IReadOnlyList<SheetRow> rows) =>
        SheetMatch.Of(rows, _folder.Root, [_folder.PathOf("sheet.csv")]);

    private void WriteFcs(string name, params (string Key, string Value)[] keywords) =>
        FcsWriter.Write(_folder.Write(name, ""), [new("A", [1, 2])], keywords.ToDictionary());

    private void WriteWorkbook(string name, params (string Name, string Csv)[] pages)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var archive = ZipFile.Open(_folder.PathOf(name), ZipArchiveMode.Create);
        void Add(string entry, string xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry(entry).Open());
            writer.Write(xml);
        }

        static string Cell(string text) =>
            text.All(letter => letter is '.' or (>= '0' and <= '9'))
                ? $"<c><v>{text}</v></c>"
                : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        Add(
            "xl/workbook.xml",
            $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{string.Concat(pages.Select(page => $"<sheet name='{page.Name}' sheetId='{page.Name.Length}' r:id='{page.Name}'/>"))}</sheets></workbook>"
        );
        Add(
            "xl/_rels/workbook.xml.rels",
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{string.Concat(pages.Select(page => $"<Relationship Id='{page.Name}' Type='{Links}/worksheet' Target='worksheets/{page.Name}.xml'/>"))}</Relationships>"
        );
        Array.ForEach(pages, page =>
            Add(
                $"xl/worksheets/{page.Name}.xml",
                $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(page.Csv.Split('\n').Select(row => $"<row>{string.Concat(row.Split(',').Select(Cell))}</row>"))}</sheetData></worksheet>"
            )
        );
    }
}
