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
        using (
            var writer = Sep.New(',')
                .Writer(options => options with { Escape = true, WriteHeader = false })
                .To(text, leaveOpen: true)
        )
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

    private static string Latex(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
                    '\\' => "\\textbackslash{}",
                    '~' => "\\textasciitilde{}",
                    '^' => "\\textasciicircum{}",
                    '<'
                    or '>'
                    or '|'
                    or '-' when letter != '-' || double.TryParse(text, CultureInfo.InvariantCulture, out _) =>
                        $"${letter}$",
                    'β' => "$\\beta$",
                    'λ' => "$\\lambda$",
                    'σ' => "$\\sigma$",
                    _ => char.IsControl(letter) ? " " : $"{letter}",
                }
            )
        );
}
