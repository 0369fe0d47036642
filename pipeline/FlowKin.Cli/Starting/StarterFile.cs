using System.Text.Encodings.Web;
using System.Text.Json;
using FlowKin.Cytometry.Plates;

namespace FlowKin.Cli.Starting;

/// <summary>A first parameter file, with every guess marked.</summary>
internal static class StarterFile
{
    public const string SchemaName = "flowkin.schema.json";

    private const string BaselineLine = "  # baseline: NAME # a condition to compare the others with";

    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <param name="data">The folder, relative to the file.</param>
    /// <param name="newSheet">The name of the sheet to fill in, if one was written.</param>
    public static string Of(ExperimentGuess guess, string folderName, string data, string? newSheet)
    {
        List<string> lines =
        [
            $"# yaml-language-server: $schema={SchemaName}",
            "# Check each line marked GUESS, then: flowkin run",
            "experiment:",
            $"  name: {Quoted(ExperimentName(folderName))}",
            $"  data: {Quoted(data.Replace('\\', '/'))}",
        ];
        if (guess.DataSets > 1)
        {
            lines.Add(
                FormattableString.Invariant(
                    $"  data_set: 1 # GUESS: a file holds {guess.DataSets}; see flowkin inspect"
                )
            );
        }

        lines.AddRange(ChannelLines(guess.Channels));
        lines.AddRange(GateLines(guess.Gates));
        lines.AddRange(BeadLines(guess.Beads, guess.BeadsApart));
        if (guess.Sheet is { } sheet)
        {
            lines.AddRange(FoundSheetLines(guess, sheet));
        }
        else if (UsesNewSheet(guess))
        {
            lines.Add(
                $"  sheet: {Quoted(newSheet!)} # GUESS: fill in each well's condition, "
                    + "and check which has the role control"
            );
            lines.Add(BaselineLine);
        }
        else
        {
            lines.AddRange(LinesWithoutSheet(guess, newSheet));
        }

        lines.AddRange(guess.LeftOut.Select(reason => "  " + Comment($"Left out {reason}")));
        lines.Add("model:");
        lines.Add("  division: symmetric # GUESS: budding for S. cerevisiae");
        return string.Join('\n', lines) + "\n";
    }

    private static string ExperimentName(string folderName)
    {
        var letters = folderName.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '-');
        var name = string.Concat(letters.Take(60)).Trim('-', '_');
        var isUnusable = name.Length == 0 || name.Equals("paper", StringComparison.OrdinalIgnoreCase);
        return isUnusable ? "experiment" : name;
    }

    /// <summary>More wells than these are easier to label in a spreadsheet.</summary>
    private static bool UsesNewSheet(ExperimentGuess guess) => guess.IsUnlabelledPlate() && guess.Conditions.Count > 6;

    private static IEnumerable<string> ChannelLines(ChannelGuess channels)
    {
        var alternatives = channels.Others.Count > 0 ? $"; or {string.Join(", ", channels.Others.Take(8))}" : "";
        var comment = Comment($"GUESS, ranked by how much the files differ in it{alternatives}");
        yield return "  channels:";
        yield return $"    fluorescence: {Quoted(channels.Fluorescence)} {comment}";
        yield return channels.Size is null
            ? "    # GUESS: no channel looks like forward scatter, so the cells are taken as gated already"
            : $"    size: {Quoted(channels.Size)} # GUESS";
        if (channels.SizeHeight is not null)
        {
            yield return $"    size_height: {Quoted(channels.SizeHeight)} # GUESS";
        }

        if (channels.Granularity is not null)
        {
            yield return $"    granularity: {Quoted(channels.Granularity)} # GUESS";
        }
    }

    private static string[] GateLines(GateGuess? gates)
    {
        if (gates is null)
        {
            return [];
        }

        var entry = $"gates: [{{file: {Quoted(gates.File)}, population: {Quoted(gates.Population)}}}]";
        return gates.Obstacle is { } obstacle
            ?
            [
                $"  {Comment($"GUESS: {gates.File} holds gates, but {obstacle}. Once that is mended, add:")}",
                $"  {Comment(entry)}",
            ]
            : [$"  {entry} # GUESS: the deepest population that does not use the fitted channel"];
    }

    private static string[] BeadLines(IReadOnlyList<string> beads, IReadOnlyList<string> beadsApart)
    {
        string[] unusable =
        [
            .. beadsApart.Select(reason => $"  {Comment($"These beads cannot calibrate the cells. {reason}")}"),
        ];
        if (beads.Count == 0 && unusable.Length > 0)
        {
            return
            [
                .. unusable,
                "  # So amounts are in instrument units. To count molecules, measure beads at the cells' setting.",
            ];
        }

        if (beads.Count == 0)
        {
            return
            [
                "  # No file looks like beads, so amounts are in instrument units. With beads:",
                "  # beads: {file: beads.fcs, values: []}",
            ];
        }

        var comment = Comment(
            $"GUESS: beads are in {string.Join(", ", beads)}. "
                + "To count molecules, remove the # below and give your lot's values, with 0 for a blank."
        );
        return [.. unusable, $"  {comment}", $"  # beads: {{file: {Quoted(beads[0])}, values: []}}"];
    }

    private static IEnumerable<string> FoundSheetLines(ExperimentGuess guess, SheetGuess sheet)
    {
        yield return $"  sheet: [{string.Join(", ", sheet.Files.Select(Quoted))}] # GUESS";

        (string Key, string? Heading)[] columns =
        [
            ("file", sheet.Columns.File),
            ("condition", sheet.Columns.Condition.SingleOrDefault()),
            ("dose", sheet.Columns.Dose),
        ];
        var renamed = Array.FindAll(columns, column => column.Heading is not null);
        if (renamed.Length > 0)
        {
            var entries = renamed.Select(column => $"{column.Key}: {Quoted(column.Heading!)}");
            yield return $"  columns: {{{string.Join(", ", entries)}}} # GUESS";
        }

        if (!sheet.HasControl())
        {
            yield return guess.ControlIsNamed ? ControlLine(guess.Control!, guess.ControlReason) : NoControlLine(guess);
        }

        yield return BaselineLine;
        if (sheet.HasCourseWithoutDoublingTime())
        {
            yield return "  conditions:";
            var names = sheet.Rows.Where(row => row.Role == SampleRole.Sample).Select(row => row.Condition);
            foreach (var name in names.Distinct(StringComparer.OrdinalIgnoreCase))
            {
                yield return $"    {Quoted(name)}: {{doubling_time: 1.5}} # GUESS, in hours: a time course needs yours";
            }
        }
    }

    private static string ControlLine(ExperimentGuess.Group control, string reason) =>
        $"  control: {{{FilesEntry(control)}}} # GUESS, {reason}: cells without the reporter";

    private static string NoControlLine(ExperimentGuess guess)
    {
        var text = "GUESS: the sheet names no control, so autofluorescence is counted as signal.";
        if (guess.Control is { } dimmest)
        {
            text += $" If the dimmest sample lacks the reporter, add control: {{{FilesEntry(dimmest)}}}";
        }

        return $"  {Comment(text)}";
    }

    private static List<string> LinesWithoutSheet(ExperimentGuess guess, string? newSheet)
    {
        List<string> lines = [];
        if (newSheet is not null)
        {
            lines.Add(
                $"  # sheet: {Quoted(newSheet)} # once it is filled in, it can take the place of control and conditions"
            );
        }

        lines.Add(
            guess.Control is null
                ? "  # No file is named like a control, so autofluorescence is counted as signal."
                : ControlLine(guess.Control, guess.ControlReason)
        );
        lines.Add(
            "  conditions: # GUESS: numbered files that look alike are replicates. "
                + "Add doubling_time (hours) or dilution_rate to each, for rates per hour."
        );
        var hasCourse = guess.Conditions.Any(condition => condition.Times is not null);
        foreach (var condition in guess.Conditions)
        {
            lines.AddRange(ConditionLines(condition, needsDoublingTime: hasCourse));
        }

        if (guess.ByClock.Count > 0)
        {
            lines.AddRange(SuggestedCourseLines(guess.ByClock));
        }

        return lines;
    }

    private static string[] ConditionLines(ExperimentGuess.Group condition, bool needsDoublingTime)
    {
        const string DoublingTimeLine = "      doubling_time: 1.5 # GUESS, in hours: a time course needs yours";
        var name = condition.Name == "control" ? "control sample" : condition.Name;
        var nameLine = $"    {Quoted(name)}:";
        if (condition.Times is { } times)
        {
            var samples = times.Zip(condition.Files, (time, file) => $"        - {TimedSample(time, file)}");
            return
            [
                nameLine,
                DoublingTimeLine,
                "      samples: # GUESS: the times are from the files' names",
                .. samples,
            ];
        }

        if (needsDoublingTime)
        {
            return [nameLine, DoublingTimeLine, $"      {FilesEntry(condition)}"];
        }

        return [$"{nameLine} {{{FilesEntry(condition)}}}"];
    }

    private static IEnumerable<string> SuggestedCourseLines(IReadOnlyList<TimedFile> files)
    {
        yield return "    # GUESS: by their clocks, these files may be time courses. "
            + "If so, put these lines in place of those above, with a condition for each";
        yield return "    # treatment and the times counted from the change. "
            + "Remove the control too, unless it lacks the reporter.";
        yield return "    # course:";
        yield return "    #   doubling_time: 1.5";
        yield return "    #   samples:";
        foreach (var (file, minutes) in files)
        {
            var sample = TimedSample(FormattableString.Invariant($"{minutes} min"), file);
            yield return "    " + Comment($"    - {sample}");
        }
    }

    private static string TimedSample(string time, SampleFile file) =>
        $"{{time: {time}, files: [{Quoted(file.Name)}]}}";

    private static string FilesEntry(ExperimentGuess.Group group) =>
        $"files: [{string.Join(", ", group.Files.Select(file => Quoted(file.Name)))}]";

    /// <summary>A JSON string is also a YAML one.</summary>
    private static string Quoted(string text) => NeedsNoQuotes(text) ? text : JsonSerializer.Serialize(text, Readable);

    private static bool NeedsNoQuotes(string text) =>
        text.Length > 0
        && char.IsAsciiLetter(text[0])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-' or '.' or '/')
        && !text.Equals("null", StringComparison.OrdinalIgnoreCase);

    private static string Comment(string text) => $"# {Terminal.Printable(text.ReplaceLineEndings(" "))}";
}
