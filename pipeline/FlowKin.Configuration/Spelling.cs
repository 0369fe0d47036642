namespace FlowKin.Configuration;

/// <summary>Guesses what a mistyped name was meant to be.</summary>
public static class Spelling
{
    /// <summary>" (did you mean 'x'?)", or nothing if no allowed name is close.</summary>
    public static string Suggestion(string typed, IEnumerable<string> allowed)
    {
        var nearest = allowed.Where(name => IsClose(typed, name)).MinBy(name => Distance(typed, name));
        return nearest is null ? "" : $" (did you mean '{nearest}'?)";
    }

    private static bool IsClose(string typed, string name)
    {
        var isMisspelt = Distance(typed, name) <= Math.Max(1, name.Length / 3);
        var isCutShort = typed.Length >= 3 && name.StartsWith(typed, StringComparison.OrdinalIgnoreCase);
        return isMisspelt || isCutShort;
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours, whatever the letter case.</summary>
    private static int Distance(string typed, string name)
    {
        var from = typed.ToUpperInvariant();
        var to = name.ToUpperInvariant();
        if (from.Length > 2 * to.Length)
        {
            return from.Length;
        }

        // cost[i, j] is the distance between the first i letters of one and the first j of the other.
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var byDeletionOrInsertion = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                var bySubstitution = cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(byDeletionOrInsertion, bySubstitution);

                var areSwapped = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if (areSwapped)
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
