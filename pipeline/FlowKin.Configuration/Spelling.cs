namespace FlowKin.Configuration;

/// <summary>Guesses what a mistyped name was meant to be.</summary>
public static class Spelling
{
    /// <summary>" (did you mean 'x'?)", or nothing if no allowed name is close.</summary>
    public static string Suggestion(string typed, IEnumerable<string> allowed)
    {
        var nearest = allowed
            .Where(name =>
                Distance(typed, name) <= Math.Max(1, name.Length / 3)
                || (typed.Length >= 3 && name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            )
            .MinBy(name => Distance(typed, name));
        return nearest is null ? "" : $" (did you mean '{nearest}'?)";
    }

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours, whatever the letter case.</summary>
    private static int Distance(string typed, string name)
    {
        var (a, b) = (typed.ToUpperInvariant(), name.ToUpperInvariant());
        if (a.Length > 2 * b.Length)
        {
            return a.Length;
        }

        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
