using System.Security.Cryptography;
using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Cytometry.Plates;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;

namespace FlowKin.Stages.Planning;

/// <summary>
/// Turns sample sheets into the control and the conditions, as if they had been typed out. What the parameter file says
/// comes first.
/// </summary>
internal sealed class SheetPlan(ParameterFile file, ExperimentParameters given, DataFolder folder)
{
    private static readonly string[] Key = ["experiment", "sheet"];
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public (ExperimentParameters Experiment, Intake Intake) Read()
    {
        folder.RequireFolder();
        string[] paths = [.. given.Sheet.Select(Locate)];
        return folder.Guarded(Key, prefix: "", () => Read(paths));
    }

    private static bool IsCalledControl(MatchedRow matched) => SheetConditions.IsCalledControl(matched.Row.Condition);

    private static bool IsNamed(SheetRow row, string name) =>
        AnyCase.Equals(name, row.Condition)
        || AnyCase.Equals(name, row.File)
        || AnyCase.Equals(name, Path.GetFileName(row.File))
        || (row.Well is { } well && Well.Parse(name) == well);

    /// <summary>Those that have a file, and then those that have none.</summary>
    private static IEnumerable<SheetRow> AllRows(SheetMatch match) =>
        match.Rows.Select(matched => matched.Row).Concat(match.Absent);

    /// <summary>The wells without a file, each with its plate if there are several.</summary>
    private static IEnumerable<string> AbsentWells(SheetMatch match)
    {
        foreach (var row in match.Absent.Where(row => row.Role != SampleRole.Skip))
        {
            var hasOtherPlates = AllRows(match).Any(other => other.Plate != row.Plate);
            yield return hasOtherPlates ? $"{row.Plate.Name} {row.Well}" : $"{row.Well}";
        }
    }

    private static Dictionary<string, (string Plate, Well Well)> WellsOf(SheetMatch match)
    {
        Dictionary<string, (string Plate, Well Well)> wells = [];
        foreach (var matched in match.Rows)
        {
            if (matched.Row.Well is { } well)
            {
                wells.Add(matched.Name, (matched.Row.Plate.Name, well));
            }
        }

        return wells;
    }

    /// <summary>That of the first dose that has one. A dose of zero counts last.</summary>
    private static string DoseUnitOf(MatchedRow[] samples)
    {
        var withUnits = samples.Select(matched => matched.Row.Dose).Where(dose => dose?.Unit.Length > 0);
        var first = withUnits.OrderBy(dose => dose!.Value == 0).FirstOrDefault();
        return first?.Unit ?? "";
    }

    /// <summary>Beside the parameter file, or else in the data folder.</summary>
    private string Locate(PathValue sheet)
    {
        if (File.Exists(sheet.FullPath))
        {
            return sheet.FullPath;
        }

        var inDataFolder = folder.PathOf(sheet.Text);
        return File.Exists(inDataFolder) ? inDataFolder : sheet.FullPath;
    }

    private (ExperimentParameters Experiment, Intake Intake) Read(string[] paths)
    {
        SheetRow[] rows = [.. paths.SelectMany(path => SampleSheet.Read(path, given.Columns.ToHeadings()))];
        var match = SheetMatch.Of(WithSkips(rows), folder.Root, paths);
        var (experiment, intake) = Interpret(match);

        Dictionary<string, string> hashes = [];
        foreach (var (sheet, path) in given.Sheet.Zip(paths))
        {
            hashes.TryAdd(sheet.Text, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))));
        }

        return (experiment, intake with { Sheets = hashes });
    }

    private SheetRow[] WithSkips(SheetRow[] rows)
    {
        var unknown = given.Skip.FirstOrDefault(name => !rows.Any(row => IsNamed(row, name)));
        if (unknown is not null)
        {
            throw file.Error(["experiment", "skip"], $"'{unknown}' is no condition, file or well of the sheet");
        }

        bool IsSkipped(SheetRow row) => given.Skip.Any(name => IsNamed(row, name));
        return Array.ConvertAll(rows, row => IsSkipped(row) ? row with { Role = SampleRole.Skip } : row);
    }

    private (ExperimentParameters Experiment, Intake Intake) Interpret(SheetMatch match)
    {
        var typedPaths = TypedPaths();
        bool IsTyped(string name) => typedPaths.Contains(folder.PathOf(name));
        var byRole = match.Rows.Where(matched => !IsTyped(matched.Name)).ToLookup(matched => matched.Row.Role);
        var (samples, measuredApart) = AtOneSetting([.. byRole[SampleRole.Sample]]);

        // A condition that is called "control" is the control, unless there is another or it is the baseline.
        MatchedRow[] controls = [.. byRole[SampleRole.Control]];
        var controlByName =
            given.Control is not { Files.Count: > 0 }
            && controls.Length == 0
            && !SheetConditions.IsCalledControl(given.Baseline)
            && samples.Any(IsCalledControl);
        if (controlByName)
        {
            controls = Array.FindAll(samples, IsCalledControl);
            samples = Array.FindAll(samples, matched => !IsCalledControl(matched));
        }

        var unit = given.DoseUnit ?? DoseUnitOf(samples);
        var mentioned = AllRows(match).Select(row => row.Condition);
        var conditions = new SheetConditions(file, given.Conditions, unit).From(samples, mentioned);
        if (conditions.Count == 0)
        {
            throw file.Error(
                Key,
                $"none of its conditions has a file in {folder.Root}; wells are known by $WELLID or by the files' names"
            );
        }

        var experiment = given with
        {
            Control = Control(controls),
            Conditions = conditions,
            Beads = Beads([.. byRole[SampleRole.Beads]]),
            DoseUnit = unit.Length > 0 ? unit : null,
            Baseline = Baseline(conditions),
        };

        var unlisted = match.Unlisted.Where(name => !IsTyped(name));
        var unusedBeads = given.Beads is null && byRole[SampleRole.Beads].Any();
        List<Warning> warnings =
        [
            .. Warnings.OfSheet([.. AbsentWells(match)], [.. unlisted], controlByName, unusedBeads),
        ];
        List<string> skipped = [.. byRole[SampleRole.Skip].Select(matched => matched.Name)];
        foreach (var (matched, setting, usualSetting) in measuredApart)
        {
            warnings.Add(Warnings.OfOtherSetting(matched.Name, matched.Row.Condition, setting, usualSetting));
            skipped.Add(matched.Name);
        }

        return (experiment, new Intake(warnings, skipped) { Wells = WellsOf(match) });
    }

    /// <summary>Of every file that the parameter file itself names.</summary>
    private HashSet<string> TypedPaths()
    {
        List<string?> names = [];
        foreach (var condition in given.Conditions.Values)
        {
            names.AddRange(condition.Files);
            names.AddRange(condition.Samples.SelectMany(sample => sample.Files));
            names.Add(condition.Beads?.File);
        }

        if (given.Control is { } control)
        {
            names.AddRange(control.Files);
            names.Add(control.Beads?.File);
        }

        names.Add(given.Beads?.File);
        return [.. names.OfType<string>().Where(name => name.Length > 0).Select(folder.PathOf)];
    }

    /// <summary>
    /// A sheet often lists a strain that was measured apart. Unless it has beads of its own, it cannot be compared with
    /// the rest.
    /// </summary>
    private (MatchedRow[] Kept, List<MeasuredApart> Others) AtOneSetting(MatchedRow[] rows)
    {
        var detectors = Array.ConvertAll(rows, matched => folder.Open(matched.Name, Key).Detector);
        var usual = FcsChannel.Commonest(detectors);

        List<MeasuredApart> others = [];
        foreach (var (matched, detector) in rows.Zip(detectors))
        {
            if (detector.SettingAgainst(usual!) is (var setting, var usualSetting) && !HasBeads(matched.Row.Condition))
            {
                others.Add(new MeasuredApart(matched, setting, usualSetting));
            }
        }

        return ([.. rows.Except(others.Select(other => other.Row))], others);
    }

    private bool HasBeads(string condition) =>
        given.Conditions.Any(typed => typed.Value.Beads is not null && AnyCase.Equals(typed.Key, condition));

    private SampleParameters? Control(MatchedRow[] rows)
    {
        if (given.Control is { Files.Count: > 0 } || rows.Length == 0)
        {
            return given.Control;
        }

        var pools = SheetConditions.Pools(rows);
        var control = given.Control ?? new SampleParameters();
        return control with { Files = [.. pools.SelectMany(pool => pool)], Pools = pools };
    }

    private BeadParameters? Beads(MatchedRow[] rows)
    {
        if (given.Beads is not { File: "" } beads || rows.Length == 0)
        {
            return given.Beads;
        }

        if (rows.Length > 1)
        {
            var message = $"{rows[0].Row.Place} has beads already; name the experiment's own in experiment.beads.file";
            throw rows[1].Row.Error(message);
        }

        return beads with
        {
            File = rows[0].Name,
        };
    }

    /// <summary>As the conditions spell it.</summary>
    private string? Baseline(SortedDictionary<string, ConditionParameters> conditions)
    {
        if (given.Baseline is null)
        {
            return null;
        }

        var baseline = SheetConditions.NameFor(given.Baseline);
        if (conditions.ContainsKey(baseline))
        {
            return baseline;
        }

        return conditions.Keys.FirstOrDefault(name => AnyCase.Equals(name, baseline)) ?? baseline;
    }

    /// <summary>A row whose voltage or gain is not that of most others.</summary>
    private sealed record MeasuredApart(MatchedRow Row, string Setting, string UsualSetting);
}
