namespace FlowKin.Inference.Chains;

/// <summary>
/// The paper's search for a starting point: each candidate θ is tried at θ* + (θ − θ*)/α for α = 1 to 10, and
/// replaces the best point θ* if it is better. Groups are tried one by one, and the shared coordinate by itself,
/// so that the search does not weaken as conditions are added.
/// </summary>
public static class InitialSearch
{
    private const int Contractions = 10;

    /// <param name="candidates">For each group, equally many points.</param>
    public static double[][] Run(
        SharedTarget target,
        IReadOnlyList<double[][]> candidates,
        double[][] start,
        Action<double>? progress = null
    )
    {
        double[][] best = [.. start];
        var scores = Scores(target, best);
        var count = candidates[0].Length;
        for (var candidate = 0; candidate < count; candidate++)
        {
            for (var contraction = 1; contraction <= Contractions; contraction++)
            {
                var moved = new double[best.Length][];
                for (var group = 0; group < best.Length; group++)
                {
                    moved[group] = Towards(best[group], candidates[group][candidate], contraction);
                }

                // The groups take turns to propose the shared coordinate.
                var shared = moved[candidate % moved.Length][0];
                if (moved.Length > 1)
                {
                    TryEachGroup(target, moved, best, scores);
                    moved = [.. best.Select(group => WithShared(shared, group))];
                }

                var movedScores = Scores(target, moved);
                if (target.Shared(shared) + movedScores.Sum() > target.Shared(best[0][0]) + scores.Sum())
                {
                    best = moved;
                    scores = movedScores;
                }
            }

            progress?.Invoke((candidate + 1.0) / count);
        }

        return best;
    }

    /// <summary>The first combination of the candidates that has any density.</summary>
    public static double[][] Feasible(SharedTarget target, IReadOnlyList<double[][]> candidates)
    {
        for (var candidate = 0; candidate < candidates[0].Length; candidate++)
        {
            var shared = candidates[candidate % candidates.Count][candidate][0];
            if (double.IsFinite(target.Shared(shared)) && FeasibleAt(shared, target, candidates) is { } point)
            {
                return point;
            }
        }

        throw new InferenceException(
            "No value of β suits all the conditions within the prior's bounds. Widen the bounds, or fit the "
                + "conditions apart."
        );
    }

    /// <summary>
    /// Each group's first candidate that has any density at this shared value. Null if some group has none.
    /// </summary>
    private static double[][]? FeasibleAt(double shared, SharedTarget target, IReadOnlyList<double[][]> candidates)
    {
        var point = new double[candidates.Count][];
        for (var group = 0; group < candidates.Count; group++)
        {
            var densityLn = target.Groups[group];
            var feasible = candidates[group]
                .Select(candidate => WithShared(shared, candidate))
                .FirstOrDefault(candidate => double.IsFinite(densityLn(candidate)));
            if (feasible is null)
            {
                return null;
            }

            point[group] = feasible;
        }

        return point;
    }

    /// <summary>
    /// Holds the shared coordinate still, and keeps each group's move where it betters that group's score.
    /// </summary>
    private static void TryEachGroup(SharedTarget target, double[][] moved, double[][] best, double[] scores)
    {
        for (var group = 0; group < moved.Length; group++)
        {
            moved[group][0] = best[group][0];
            var score = target.Groups[group](moved[group]);
            if (score > scores[group])
            {
                best[group] = moved[group];
                scores[group] = score;
            }
        }
    }

    private static double[] Scores(SharedTarget target, double[][] point) =>
        [.. point.Select((group, index) => target.Groups[index](group))];

    private static double[] Towards(double[] best, double[] candidate, int contraction) =>
        [.. best.Zip(candidate, (from, to) => from + ((to - from) / contraction))];

    private static double[] WithShared(double shared, double[] group) => [shared, .. group.AsSpan(1)];
}
