using System.Text.Encodings.Web;
using System.Text.Json;
using FlowKin.Cytometry.Plates;

namespace FlowKin.Cli.Starting;

/// <summary>A first parameter file, with every guess marked.</summary>
internal static class StarterFile
{
    public const string SchemaName = "flowkin.schema.json";

    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <param name="data">The folder, relative to the file.</param>
    /// <param name="ownSheet">The name of the sheet to fill in, if one was written.</param>
    public static string Of(ExperimentGuess guess, string folderName, string data, string? ownSheet)
    {
        var channels = guess.Channels;
        var name = string.Concat(
                folderName.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '-').Take(60)
            )
            .Trim('-', '_');
        string?[] lines =
        [
            $"# yaml-language-server: $schema={SchemaName}",
            "# Check each line marked GUESS, then: flowkin run",
            "experiment:",
            $"  name: {Quoted(name.Length == 0 || name.Equals("paper", StringComparison.OrdinalIgnoreCase) ? "experiment" : name)}",
            $"  data: {Quoted(data.Replace('\\', '/'))}",
            guess.DataSets > 1
                ? FormattableString.Invariant(
                    $"  data_set: 1 # GUESS: a file holds {guess.DataSets}; see flowkin inspect"
                )
                : null,
            "  channels:",
            $"    fluorescence: {Quoted(channels.Fluorescence)} {Comment($"GUESS, ranked by how much the files differ in it{(channels.Others.Count > 0 ? $"; or {string.Join(", ", channels.Others.Take(8))}" : "")}")}",
            channels.Size is null
                ? "    # GUESS: no channel looks like forward scatter, so the cells are taken as gated already"
                : $"    size: {Quoted(channels.Size)} # GUESS",
            channels.SizeHeight is null ? null : $"    size_height: {Quoted(channels.SizeHeight)} # GUESS",
            channels.Granularity is null ? null : $"    granularity: {Quoted(channels.Granularity)} # GUESS",
            guess.Beads.Count == 0
                ? "  # No file looks like beads, so amounts are in instrument units. With beads:"
                : $"  {Comment($"GUESS: beads are in {string.Join(", ", guess.Beads)}. To count molecules, remove the # below and give your lot's values, with 0 for a blank.")}",
            $"  # beads: {{file: {Quoted(guess.Beads.Count > 0 ? guess.Beads[0] : "beads.fcs")}, values: []}}",
            .. guess.Sheet is not null || UsesOwnSheet(guess) ? BySheet(guess, ownSheet) : ByHand(guess, ownSheet),
            .. guess.LeftOut.Select(reason => $"  {Comment($"Left out {reason}")}"),
            "model:",
            "  division: symmetric # GUESS: budding for S. cerevisiae",
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    /// <summary>More wells than these are easier to label in a spreadsheet.</summary>
    private static bool UsesOwnSheet(ExperimentGuess guess) => guess.IsUnlabelledPlate() && guess.Conditions.Count > 6;

    private static string Files(ExperimentGuess.Group group) =>
        $"{{files: [{string.Join(", ", group.Files.Select(file => Quoted(file.Name)))}]}}";

    private static string?[] BySheet(ExperimentGuess guess, string? ownSheet)
    {
        var columns = guess.Sheet?.Columns ?? new();
        string[] mapped =
        [
            .. new[]
            {
                ("file", columns.File),
                ("condition", columns.Condition.SingleOrDefault()),
                ("dose", columns.Dose),
            }
                .Where(own => own.Item2 is not null)
                .Select(own => $"{own.Item1}: {Quoted(own.Item2!)}"),
        ];
        return
        [
            guess.Sheet is { } found
                ? $"  sheet: [{string.Join(", ", found.Files.Select(Quoted))}] # GUESS"
                : $"  sheet: {Quoted(ownSheet!)} # GUESS: fill in each well's condition, and check which has the role control",
            mapped.Length > 0 ? $"  columns: {{{string.Join(", ", mapped)}}} # GUESS" : null,
            guess.Sheet?.HasControl() != false ? null
            : guess.ControlIsNamed
                ? $"  control: {Files(guess.Control!)} # GUESS, {guess.ControlReason}: cells without the reporter"
            : $"  {Comment($"GUESS: the sheet names no control, so autofluorescence is counted as signal.{(guess.Control is null ? "" : $" If the dimmest sample lacks the reporter, add control: {Files(guess.Control)}")}")}",
            "  # baseline: NAME # a condition to compare the others with",
            .. guess
                .Sheet?.Rows.Where(row => row.DoublingHours is null)
                .GroupBy(row => row.Condition)
                .Any(same => same.DistinctBy(row => row.Hours).Count() > 1) == true
                ?
                [
                    "  conditions:",
                    .. guess
                        .Sheet.Rows.Where(row => row.Role == SampleRole.Sample)
                        .Select(row => row.Condition)
                        .Distinct(StringComparer.OrdinalIgnoreCase)
                        .Select(name =>
                            $"    {Quoted(name)}: {{doubling_time: 1.5}} # GUESS, in hours: a time course needs yours"
                        ),
                ]
                : Array.Empty<string>(),
        ];
    }

    private static string?[] ByHand(ExperimentGuess guess, string? ownSheet) =>
        [
            ownSheet is null
                ? null
                : $"  # sheet: {Quoted(ownSheet)} # once it is filled in, it can take the place of control and conditions",
            guess.Control is null
                ? "  # No file is named like a control, so autofluorescence is counted as signal."
                : $"  control: {Files(guess.Control)} # GUESS, {guess.ControlReason}: cells without the reporter",
            "  conditions: # GUESS: numbered files that look alike are replicates. Add doubling_time (hours) or dilution_rate to each, for rates per hour.",
            .. guess.Conditions.SelectMany(group =>
                Condition(group, Files(group), timed: guess.Conditions.Any(own => own.Times is not null))
            ),
            .. guess.ByClock.Count == 0
                ? []
                : (string[])
                    [
                        "    # GUESS: by their clocks, these files may be time courses. If so, put these lines in place of those above, with a condition for each",
                        "    # treatment and the times counted from the change. Remove the control too, unless it lacks the reporter.",
                        "    # course:",
                        "    #   doubling_time: 1.5",
                        "    #   samples:",
                        .. guess.ByClock.Select(own =>
                            $"    {Comment(FormattableString.Invariant($"    - {{time: {own.Minutes} min, files: [{Quoted(own.File.Name)}]}}"))}"
                        ),
                    ],
        ];

    private static string[] Condition(ExperimentGuess.Group group, string files, bool timed)
    {
        const string Growth = "      doubling_time: 1.5 # GUESS, in hours: a time course needs yours";
        var name = $"    {Quoted(group.Name == "control" ? "control sample" : group.Name)}:";
        return group.Times is { } times
                ?
                [
                    name,
                    Growth,
                    "      samples: # GUESS: the times are from the files' names",
                    .. times.Zip(group.Files, (time, file) =>
                        $"        - {{time: {time}, files: [{Quoted(file.Name)}]}}"
                    ),
                ]
            : timed ? [name, Growth, $"      {files[1..^1]}"]
            : [$"{name} {files}"];
    }

    /// <summary>A JSON string is also a YAML one.</summary>
    private static string Quoted(string text) =>
        text.Length > 0
        && char.IsAsciiLetter(text[0])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-' or '.' or '/')
        && !text.Equals("null", StringComparison.OrdinalIgnoreCase)
            ? text
            : JsonSerializer.Serialize(text, Readable);

    private static string Comment(string text) => $"# {Terminal.Printable(text.ReplaceLineEndings(" "))}";
}
