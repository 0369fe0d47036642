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
        var old = before.Recipe;
        var current = now.Recipe;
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
            var oldSeed = old.Seed is null ? null : before.GlobalSeed;
            var newSeed = current.Seed is null ? null : now.GlobalSeed;
            yield return Arrow(new Change("seed", oldSeed, newSeed));
        }

        var assemblies = Differences(old.Code, current.Code).Select(change => change.Name).ToList();
        if (assemblies.Count > 0)
        {
            yield return $"code changed ({string.Join(", ", assemblies)})";
        }

        foreach (var change in Differences(old.Parameters, current.Parameters))
        {
            yield return Arrow(change);
        }

        foreach (var change in Differences(old.Inputs, current.Inputs))
        {
            yield return InputChange(change);
        }

        foreach (var change in Differences(old.Libraries, current.Libraries))
        {
            yield return Arrow(change);
        }
    }

    private static string Arrow(Change change) => $"{change.Name} {change.Old ?? "(none)"} → {change.New ?? "(none)"}";

    private static string InputChange(Change change) =>
        change switch
        {
            { Old: null } => $"input {change.Name}: added",
            { New: null } => $"input {change.Name}: removed",
            { Name: "file" } => "content changed",
            _ => $"input {change.Name}: content changed",
        };

    private static IEnumerable<Change> Differences(
        IReadOnlyDictionary<string, string> old,
        IReadOnlyDictionary<string, string> current
    )
    {
        var names = old.Keys.Union(current.Keys).Order(StringComparer.Ordinal);
        return names
            .Select(name => new Change(name, Old: old.GetValueOrDefault(name), New: current.GetValueOrDefault(name)))
            .Where(change => change.Old != change.New);
    }

    /// <summary>A value is null on the side that lacks it.</summary>
    private sealed record Change(string Name, string? Old, string? New);
}

/// <summary>
/// The recipe that a named task had when it last succeeded. It is a copy, so it can explain a rerun after the artifact
/// is gone.
/// </summary>
internal sealed record LastUse(string Name, string GlobalSeed, Recipe Recipe);
