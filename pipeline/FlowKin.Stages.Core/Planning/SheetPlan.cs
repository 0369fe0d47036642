using System.Security.Cryptography;
using FlowKin.Configuration;
using FlowKin.Cytometry.Plates;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>Turns sample sheets into the control and the conditions, as if they had been typed out. What the parameter file says comes first.</summary>
internal sealed class SheetPlan(ParameterFile file, ExperimentParameters given, DataFolder folder)
{
    private const string Renamed = "control sample";
    private static readonly string[] Key = ["experiment", "sheet"];
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public (ExperimentParameters Experiment, Intake Intake) Read()
    {
        folder.RequireFolder();
        string[] paths =
        [
            .. given.Sheet.Select(sheet =>
                File.Exists(sheet.FullPath) || !File.Exists(folder.PathOf(sheet.Text))
                    ? sheet.FullPath
                    : folder.PathOf(sheet.Text)
            ),
        ];
        return folder.Guarded(Key, "", () =>
        {
            var match = SheetMatch.Of(
                WithSkips([.. paths.SelectMany(path => SampleSheet.Read(path, given.Columns.ToHeadings()))]),
                folder.Root,
                paths
            );
            var (experiment, intake) = Of(match);
            return (
                experiment,
                intake with
                {
                    Sheets = given
                        .Sheet.Zip(paths)
                        .DistinctBy(own => own.First.Text)
                        .ToDictionary(
                            own => own.First.Text,
                            own => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(own.Second)))
                        ),
                }
            );
        });
    }

    private static bool IsCalledControl(string? name) => AnyCase.Equals(name, NamedSample.ControlName);

    /// <summary>Rows with the same label are one replicate, and a row without one stands alone. The sheet's own order must not matter.</summary>
    private static IReadOnlyList<string>[] Pools(IEnumerable<MatchedRow> rows) =>
        [
            .. rows.GroupBy(
                    own => own.Row.Replicate.Length > 0 ? own.Row.Replicate : "\n" + own.Name,
                    own => own.Name,
                    AnyCase
                )
                .Select(same => NamedSample.InOrder(same).ToArray())
                .OrderBy(pool => pool[0], NamedSample.Order),
        ];

    private static T Agreed<T>(MatchedRow[] rows, Func<SheetRow, T> value, string what, T nothing)
    {
        SheetRow[] said = [.. rows.Select(own => own.Row).Where(row => !Equals(value(row), nothing))];
        return said.Length == 0 ? nothing
            : Array.Find(said, row => !Equals(value(row), value(said[0]))) is { } other
                ? throw other.Error(
                    $"its {what} differs from that in {said[0].Place}, of the same condition; give one, or name two conditions"
                )
            : value(said[0]);
    }

    private static void RequireAllOrNone(IEnumerable<MatchedRow> rows, Func<SheetRow, bool> has, string what)
    {
        if (rows.Any(own => has(own.Row)) && rows.FirstOrDefault(own => !has(own.Row)) is { } lacking)
        {
            throw lacking.Row.Error(
                $"it has no {what}, but other rows of {lacking.Row.Condition} have; give one, which may be 0"
            );
        }
    }

    private SheetRow[] WithSkips(SheetRow[] rows)
    {
        static bool Names(string name, SheetRow row) =>
            AnyCase.Equals(name, row.Condition)
            || AnyCase.Equals(name, row.File)
            || AnyCase.Equals(name, Path.GetFileName(row.File))
            || (row.Well is { } well && Well.Parse(name) == well);
        return given.Skip.FirstOrDefault(name => !rows.Any(row => Names(name, row))) is { } unknown
            ? throw file.Error(["experiment", "skip"], $"'{unknown}' is no condition, file or well of the sheet")
            : Array.ConvertAll(rows, row =>
                given.Skip.Any(name => Names(name, row)) ? row with { Role = SampleRole.Skip } : row
            );
    }

    private (ExperimentParameters, Intake) Of(SheetMatch match)
    {
        var byHand = given
            .Conditions.Values.Append(given.Control)
            .OfType<SampleParameters>()
            .SelectMany(own =>
                own.Files.Concat((own as ConditionParameters)?.Samples.SelectMany(sample => sample.Files) ?? [])
                    .Append(own.Beads?.File)
            )
            .Append(given.Beads?.File)
            .OfType<string>()
            .Where(name => name.Length > 0)
            .Select(folder.PathOf)
            .ToHashSet();
        var roles = match.Rows.Where(own => !byHand.Contains(folder.PathOf(own.Name))).ToLookup(own => own.Row.Role);
        var (samples, strangers) = AtOneSetting([.. roles[SampleRole.Sample]]);
        var byName =
            given.Control is not { Files.Count: > 0 }
            && !roles[SampleRole.Control].Any()
            && !IsCalledControl(given.Baseline)
            && samples.Any(own => IsCalledControl(own.Row.Condition));
        var controls = Pools(
            roles[SampleRole.Control].Concat(samples.Where(own => byName && IsCalledControl(own.Row.Condition)))
        );
        samples = Array.FindAll(samples, own => !(byName && IsCalledControl(own.Row.Condition)));

        var unit = given.DoseUnit
            ?? samples
                .Select(own => own.Row.Dose)
                .Where(dose => dose?.Unit.Length > 0)
                .OrderBy(dose => dose!.Value == 0)
                .FirstOrDefault()
                ?.Unit
            ?? "";
        var conditions = Conditions(
            samples,
            unit,
            [.. match.Rows.Select(own => own.Row).Concat(match.Absent).Select(row => row.Condition)]
        );
        var control =
            given.Control is { Files.Count: > 0 } || controls.Length == 0
                ? given.Control
                : (given.Control ?? new()) with
                {
                    Files = [.. controls.SelectMany(pool => pool)],
                    Pools = controls,
                };
        var baseline = IsCalledControl(given.Baseline) ? Renamed : given.Baseline;
        var experiment = given with
        {
            Control = control,
            Conditions = conditions,
            Beads = Beads([.. roles[SampleRole.Beads]]),
            DoseUnit = unit.Length > 0 ? unit : null,
        };
        var intake = new Intake(
            [
                .. Warnings.OfSheet(
                    [
                        .. match
                            .Absent.Where(row => row.Role != SampleRole.Skip)
                            .Select(row =>
                                match
                                    .Absent.Concat(match.Rows.Select(own => own.Row))
                                    .Any(other => other.Plate != row.Plate)
                                    ? $"{row.Plate.Name} {row.Well}"
                                    : $"{row.Well}"
                            ),
                    ],
                    [.. match.Unlisted.Where(name => !byHand.Contains(folder.PathOf(name)))],
                    byName,
                    unusedBeads: given.Beads is null && roles[SampleRole.Beads].Any()
                ),
                .. strangers.Select(own =>
                    Warnings.OfOtherSetting(own.Row.Name, own.Row.Row.Condition, own.Own, own.Usual)
                ),
            ],
            [.. roles[SampleRole.Skip].Concat(strangers.Select(own => own.Row)).Select(own => own.Name)]
        )
        {
            Wells = match
                .Rows.Where(own => own.Row.Well is not null)
                .ToDictionary(own => own.Name, own => (own.Row.Plate.Name, own.Row.Well!.Value)),
        };
        return (
            experiment with
            {
                Baseline = conditions
                    .Keys.OrderBy(name => name != baseline)
                    .FirstOrDefault(name => AnyCase.Equals(name, baseline))
                    ?? baseline,
            },
            intake
        );
    }

    /// <summary>A sheet often lists a strain that was measured apart. Unless it has beads of its own, it cannot be compared with the rest.</summary>
    private (MatchedRow[] Kept, (MatchedRow Row, string Own, string Usual)[] Others) AtOneSetting(MatchedRow[] rows)
    {
        OpenedFile[] opened = [.. rows.Select(own => folder.Open(own.Name, Key))];
        var usual = opened
            .GroupBy(own => (own.Detector.Voltage, own.Detector.DetectorGain))
            .MaxBy(same => same.Count())
            ?.First();
        (MatchedRow Row, string Own, string Usual)[] others =
        [
            .. from own in rows.Zip(opened)
            let difference = own.Second.Detector.SettingAgainst(usual!.Detector)
            where
                difference is not null
                && !given.Conditions.Any(typed =>
                    typed.Value.Beads is not null && AnyCase.Equals(typed.Key, own.First.Row.Condition)
                )
            select (own.First, difference!.Value.Own, difference.Value.Other),
        ];
        return ([.. rows.Except(others.Select(own => own.Row))], others);
    }

    private BeadParameters? Beads(MatchedRow[] rows) =>
        given.Beads is not { File: "" } beads || rows.Length == 0 ? given.Beads
        : rows.Length == 1 ? beads with { File = rows[0].Name }
        : throw rows[1]
            .Row.Error($"{rows[0].Row.Place} has beads already; name the experiment's own in experiment.beads.file");

    /// <summary>A name that the sheet gives to several doses becomes a series, with a condition for each dose.</summary>
    /// <param name="mentioned">Every name in the sheet, with or without files.</param>
    private SortedDictionary<string, ConditionParameters> Conditions(MatchedRow[] rows, string unit, string[] mentioned)
    {
        double? DoseOf(SheetRow row) =>
            row.Dose is not { } dose ? null
            : (dose.Unit.Length == 0 ? dose.Value : dose.In(unit)) is >= 0 and var value ? value
            : throw row.Error($"its dose must be 0 or more, and in {unit} or a multiple of that");
        var (conditions, used) = (
            new SortedDictionary<string, ConditionParameters>(StringComparer.Ordinal),
            new HashSet<string>(mentioned, AnyCase)
        );
        foreach (var named in rows.GroupBy(own => own.Row.Condition, AnyCase))
        {
            RequireAllOrNone(named, row => row.Dose is not null, "dose");
            var (doses, stem) = (
                named.GroupBy(own => DoseOf(own.Row)).ToArray(),
                IsCalledControl(named.Key) ? Renamed : named.Key
            );
            foreach (var dosed in doses)
            {
                var name = doses.Length > 1 ? Invariant($"{stem} {dosed.Key:G6} {unit}").TrimEnd() : stem;
                var (key, typed) = given
                    .Conditions.Where(own => AnyCase.Equals(own.Key, name) || AnyCase.Equals(own.Key, named.Key))
                    .OrderByDescending(own => own.Key.Length)
                    .FirstOrDefault();
                if (typed is { Files.Count: > 0 } or { Samples.Count: > 0 } || conditions.ContainsKey(name))
                {
                    throw dosed
                        .First()
                        .Row.Error(
                            $"{name} has files already, from the parameter file or under another name; give them in one place"
                        );
                }

                used.Add(key ?? "");
                conditions[name] = Condition([.. dosed], typed ?? new(), dosed.Key, doses.Length > 1 ? stem : null);
            }
        }

        foreach (
            var (name, typed) in given.Conditions.Where(own =>
                own.Value.Files.Count > 0 || own.Value.IsCourse() || !used.Contains(own.Key)
            )
        )
        {
            conditions[name] =
                typed.Files.Count > 0 || typed.IsCourse()
                    ? typed
                    : throw file.Error(
                        ["experiment", "conditions", name],
                        $"is not in the sheet, and has no files; the sheet has {string.Join(", ", conditions.Keys.Take(30))}"
                    );
        }

        return conditions.Count > 0
            ? conditions
            : throw file.Error(
                Key,
                $"none of its conditions has a file in {folder.Root}; wells are known by $WELLID or by the files' names"
            );
    }

    private static ConditionParameters Condition(
        MatchedRow[] rows,
        ConditionParameters typed,
        double? dose,
        string? series
    )
    {
        RequireAllOrNone(rows, row => row.Hours is not null, "time");
        var times = rows.GroupBy(own => own.Row.Hours).OrderBy(same => same.Key).ToArray();
        var condition = typed with
        {
            Dose = typed.Dose ?? dose,
            Series = typed.Series ?? (Agreed(rows, row => row.Series, "series", "") is [_, ..] named ? named : series),
            DoublingTime = typed.IsTimed()
                ? typed.DoublingTime
                : Agreed(
                    rows,
                    row =>
                        row.DoublingHours is null or (>= 0.01 and <= 1e4)
                            ? row.DoublingHours
                            : throw row.Error("its doubling time must be from 0.01 to 10,000 hours"),
                    "doubling time",
                    null
                ),
        };
        return times.Length > 1
            ? condition with
            {
                Samples =
                [
                    .. times.SelectMany(same =>
                        Pools(same)
                            .Select(pool => new TimedSampleParameters
                            {
                                Time = Invariant($"{same.Key:R}"),
                                Files = pool,
                            })
                    ),
                ],
            }
            : condition with
            {
                Files = [.. Pools(rows).SelectMany(pool => pool)],
                Pools = Pools(rows),
            };
    }
}
