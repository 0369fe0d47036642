using System.Globalization;
using System.Text;
using nietras.SeparatedValues;

namespace FlowKin.Reporting.Pages;

/// <summary>A table for a spreadsheet or a manuscript. Its cells stay text in both.</summary>
public static class TableText
{
    public static string ToCsv(this TableBlock table)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var csv = Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = false });
        using (var writer = csv.To(text, leaveOpen: true))
        {
            foreach (var cells in table.Rows.Prepend(table.Headings))
            {
                using var row = writer.NewRow();
                foreach (var (column, cell) in cells.Index())
                {
                    row[column].Set(LooksLikeFormula(cell) ? "'" + cell : cell);
                }
            }
        }

        return text.ToString();
    }

    /// <summary>Excel reads anything but ASCII wrongly unless the file starts with a byte-order mark.</summary>
    internal static string ToCsvFile(this TableBlock table)
    {
        var text = table.ToCsv();
        return Ascii.IsValid(text) ? text : '\uFEFF' + text;
    }

    public static string ToLatex(this TableBlock table)
    {
        // The braces keep a leading [ or * from being read as an option of the line break before it.
        static string Row(IEnumerable<string> cells) => $"{{}}{string.Join(" & ", cells.Select(Latex))} \\\\\n";
        return new StringBuilder("\\begin{table}\n\\centering\n\\begin{tabular}{")
            .Append('l', table.Headings.Count)
            .Append("}\n\\hline\n")
            .Append(Row(table.Headings))
            .Append("\\hline\n")
            .AppendJoin("", table.Rows.Select(Row))
            .Append("\\hline\n\\end{tabular}\n\\caption{")
            .Append(Latex(table.Caption))
            .Append("}\n\\end{table}\n")
            .ToString();
    }

    private static bool LooksLikeFormula(string cell) =>
        cell.TrimStart() is ['=' or '+' or '-' or '@', ..]
        && !double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static string Latex(string text)
    {
        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out _);
        return string.Concat(text.Select(letter => Latex(letter, isNumber)));
    }

    /// <param name="inNumber">In a number, a hyphen is a minus sign.</param>
    private static string Latex(char letter, bool inNumber) =>
        letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
            '\\' => "\\textbackslash{}",
            '~' => "\\textasciitilde{}",
            '^' => "\\textasciicircum{}",
            '<' or '>' or '|' => $"${letter}$",
            '-' when inNumber => "$-$",
            'β' => "$\\beta$",
            'λ' => "$\\lambda$",
            'σ' => "$\\sigma$",
            _ => char.IsControl(letter) ? " " : $"{letter}",
        };
}
