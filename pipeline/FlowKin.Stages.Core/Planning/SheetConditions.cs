using FlowKin.Configuration;
using FlowKin.Cytometry.Plates;
using FlowKin.Stages.Parameters;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>Gathers a sheet's rows into conditions, and joins them with those of the parameter file.</summary>
/// <param name="typedConditions">Those of the parameter file.</param>
/// <param name="unit">Of the doses.</param>
internal sealed class SheetConditions(
    ParameterFile file,
    IReadOnlyDictionary<string, ConditionParameters> typedConditions,
    string unit
)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public static bool IsCalledControl(string? name) => AnyCase.Equals(name, NamedSample.ControlName);

    /// <summary>A condition may not have the control's name.</summary>
    public static string NameFor(string name) => IsCalledControl(name) ? "control sample" : name;

    /// <summary>
    /// Rows with the same label are one replicate, and a row without one stands alone. The sheet's own order must not
    /// matter.
    /// </summary>
    public static IReadOnlyList<string>[] Pools(IEnumerable<MatchedRow> rows)
    {
        static string LabelOf(MatchedRow matched) =>
            matched.Row.Replicate.Length > 0 ? matched.Row.Replicate : "\n" + matched.Name;
        var byLabel = rows.GroupBy(LabelOf, matched => matched.Name, AnyCase);
        var pools = byLabel.Select(names => NamedSample.InOrder(names).ToArray());
        return [.. pools.OrderBy(pool => pool[0], NamedSample.Order)];
    }

    /// <summary>
    /// A name that the sheet gives to several doses becomes a series, with a condition for each dose.
    /// </summary>
    /// <param name="mentioned">Every name in the sheet, with or without files.</param>
    public SortedDictionary<string, ConditionParameters> From(MatchedRow[] rows, IEnumerable<string> mentioned)
    {
        var conditions = new SortedDictionary<string, ConditionParameters>(StringComparer.Ordinal);
        var inSheet = new HashSet<string>(mentioned, AnyCase);
        foreach (var named in rows.GroupBy(matched => matched.Row.Condition, AnyCase))
        {
            RequireAllOrNone(named, row => row.Dose is not null, "dose");
            var doses = named.GroupBy(matched => DoseOf(matched.Row)).ToArray();
            var stem = NameFor(named.Key);
            var isSeries = doses.Length > 1;
            foreach (var dosed in doses)
            {
                var name = isSeries ? Invariant($"{stem} {dosed.Key:G6} {unit}").TrimEnd() : stem;
                var typedName = TypedNameOf(name, nameInSheet: named.Key);
                var typed = typedName is null ? new ConditionParameters() : typedConditions[typedName];
                if (HasFiles(typed) || conditions.ContainsKey(name))
                {
                    var row = dosed.First().Row;
                    throw row.Error(
                        $"{name} has files already, from the parameter file or under another name; give them in "
                            + "one place"
                    );
                }

                inSheet.Add(typedName ?? "");
                conditions[name] = Condition([.. dosed], typed, dose: dosed.Key, series: isSeries ? stem : null);
            }
        }

        foreach (var (name, typed) in typedConditions)
        {
            if (HasFiles(typed))
            {
                conditions[name] = typed;
            }
            else if (!inSheet.Contains(name))
            {
                var known = string.Join(", ", conditions.Keys.Take(30));
                throw file.Error(
                    ["experiment", "conditions", name],
                    $"is not in the sheet, and has no files; the sheet has {known}"
                );
            }
        }

        return conditions;
    }

    private static bool HasFiles(ConditionParameters condition) => condition.Files.Count > 0 || condition.IsCourse();

    private static ConditionParameters Condition(
        MatchedRow[] rows,
        ConditionParameters typed,
        double? dose,
        string? series
    )
    {
        RequireAllOrNone(rows, row => row.Hours is not null, "time");
        var condition = typed with
        {
            Dose = typed.Dose ?? dose,
            Series = typed.Series ?? SeriesOf(rows) ?? series,
            DoublingTime = typed.IsTimed()
                ? typed.DoublingTime
                : Agreed(rows, DoublingHoursOf, "doubling time", blank: null),
        };

        var histories = rows.GroupBy(matched => (matched.Row.Hours, matched.Row.WashoutHours))
            .OrderBy(history => history.Key)
            .ToArray();
        if (histories.Length <= 1 || rows[0].Row.Hours is null)
        {
            RequireNoWashout(rows);
            var pools = Pools(rows);
            return condition with { Files = [.. pools.SelectMany(pool => pool)], Pools = pools };
        }

        List<TimedSampleParameters> samples = [];
        foreach (var history in histories)
        {
            var time = Invariant($"{history.Key.Hours:R}");
            var washout = history.Key.WashoutHours is { } hours ? Invariant($"{hours:R}") : null;
            foreach (var pool in Pools(history))
            {
                samples.Add(
                    new TimedSampleParameters
                    {
                        Time = time,
                        Washout = washout,
                        Files = pool,
                    }
                );
            }
        }

        return condition with
        {
            Samples = [.. samples],
        };
    }

    private static void RequireNoWashout(MatchedRow[] steadyRows)
    {
        if (Array.Find(steadyRows, matched => matched.Row.WashoutHours is not null)?.Row is { } row)
        {
            throw row.Error(
                $"it has a washout, but {row.Condition} is no time course; give its rows several times, or leave "
                    + "the washout blank"
            );
        }
    }

    private static string? SeriesOf(MatchedRow[] rows)
    {
        var series = Agreed(rows, row => row.Series, "series", blank: "");
        return series.Length > 0 ? series : null;
    }

    private static double? DoublingHoursOf(SheetRow row)
    {
        if (row.DoublingHours is null or (>= 0.01 and <= 1e4))
        {
            return row.DoublingHours;
        }

        throw row.Error("its doubling time must be from 0.01 to 10,000 hours");
    }

    /// <summary>The one value that a condition's rows give, apart from those that leave it blank.</summary>
    private static T Agreed<T>(MatchedRow[] rows, Func<SheetRow, T> valueOf, string what, T blank)
    {
        SheetRow[] filled = [.. rows.Select(matched => matched.Row).Where(row => !Equals(valueOf(row), blank))];
        if (filled.Length == 0)
        {
            return blank;
        }

        var value = valueOf(filled[0]);
        if (Array.Find(filled, row => !Equals(valueOf(row), value)) is { } other)
        {
            throw other.Error(
                $"its {what} differs from that in {filled[0].Place}, of the same condition; give one, or name "
                    + "two conditions"
            );
        }

        return value;
    }

    private static void RequireAllOrNone(IEnumerable<MatchedRow> rows, Func<SheetRow, bool> has, string what)
    {
        var lacking = rows.FirstOrDefault(matched => !has(matched.Row))?.Row;
        if (lacking is not null && rows.Any(matched => has(matched.Row)))
        {
            throw lacking.Error(
                $"it has no {what}, but other rows of {lacking.Condition} have; give one, which may be 0"
            );
        }
    }

    /// <summary>
    /// The parameter file's entry for a condition. One for a single dose comes before one for its series.
    /// </summary>
    private string? TypedNameOf(string name, string nameInSheet)
    {
        var matching = typedConditions.Keys.Where(key => AnyCase.Equals(key, name) || AnyCase.Equals(key, nameInSheet));
        return matching.MaxBy(key => key.Length);
    }

    private double? DoseOf(SheetRow row)
    {
        if (row.Dose is not { } dose)
        {
            return null;
        }

        var value = dose.Unit.Length == 0 ? dose.Value : dose.In(unit);
        if (value is >= 0)
        {
            return value;
        }

        throw row.Error($"its dose must be 0 or more, and in {unit} or a multiple of that");
    }
}
