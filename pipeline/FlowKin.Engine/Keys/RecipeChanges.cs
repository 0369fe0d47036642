namespace FlowKin.Engine.Keys;

/// <summary>Answers "why did this rerun?" in the user's terms.</summary>
internal static class RecipeChanges
{
    private const int MostShown = 6;

    /// <summary>Null if nothing differs.</summary>
    public static string? Describe(LastUse before, LastUse now)
    {
        var changes = List(before, now).ToList();
        return changes.Count switch
        {
            0 => null,
            <= MostShown => string.Join("; ", changes),
            _ => $"{string.Join("; ", changes.Take(MostShown))}; and {changes.Count - MostShown} more",
        };
    }

    private static IEnumerable<string> List(LastUse before, LastUse now)
    {
        var (old, current) = (before.Recipe, now.Recipe);
        if (old.Format != current.Format)
        {
            yield return $"store format {old.Format} → {current.Format}";
        }

        if (old.Work != current.Work)
        {
            yield return $"work {old.Work} → {current.Work}";
        }

        if (old.Seed != current.Seed)
        {
            yield return Arrow(
                ("seed", old.Seed is null ? null : before.GlobalSeed, current.Seed is null ? null : now.GlobalSeed)
            );
        }

        var assemblies = Differences(old.Code, current.Code).Select(change => change.Name).ToList();
        if (assemblies.Count > 0)
        {
            yield return $"code changed ({string.Join(", ", assemblies)})";
        }

        var values = Differences(old.Parameters, current.Parameters)
            .Select(Arrow)
            .Concat(Differences(old.Inputs, current.Inputs).Select(InputChange))
            .Concat(Differences(old.Libraries, current.Libraries).Select(Arrow));
        foreach (var value in values)
        {
            yield return value;
        }
    }

    private static string Arrow((string Name, string? Old, string? New) change) =>
        $"{change.Name} {change.Old ?? "(none)"} → {change.New ?? "(none)"}";

    private static string InputChange((string Name, string? Old, string? New) change) =>
        change switch
        {
            { Old: null } => $"input {change.Name}: added",
            { New: null } => $"input {change.Name}: removed",
            { Name: "file" } => "content changed",
            _ => $"input {change.Name}: content changed",
        };

    private static IEnumerable<(string Name, string? Old, string? New)> Differences(
        IReadOnlyDictionary<string, string> old,
        IReadOnlyDictionary<string, string> current
    ) =>
        old
            .Keys.Union(current.Keys)
            .Order(StringComparer.Ordinal)
            .Select(name => (Name: name, Old: old.GetValueOrDefault(name), New: current.GetValueOrDefault(name)))
            .Where(change => change.Old != change.New);
}

/// <summary>
/// The recipe that a named task had when it last succeeded. It is a copy, so it can explain a rerun after the artifact is gone.
/// </summary>
internal sealed record LastUse(string Name, string GlobalSeed, Recipe Recipe);
