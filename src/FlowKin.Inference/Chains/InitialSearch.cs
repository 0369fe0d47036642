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
        var scores = best.Select((group, index) => target.Groups[index](group)).ToArray();
        for (var candidate = 0; candidate < candidates[0].Length; candidate++)
        {
            for (var contraction = 1; contraction <= Contractions; contraction++)
            {
                var moved = best.Select(
                        (group, index) =>
                            group
                                .Zip(candidates[index][candidate], (from, to) => from + ((to - from) / contraction))
                                .ToArray()
                    )
                    .ToArray();
                var shared = moved[candidate % moved.Length][0];
                if (moved.Length > 1)
                {
                    for (var group = 0; group < moved.Length; group++)
                    {
                        moved[group][0] = best[group][0];
                        var score = target.Groups[group](moved[group]);
                        (best[group], scores[group]) =
                            score > scores[group] ? (moved[group], score) : (best[group], scores[group]);
                    }

                    moved = [.. best.Select(group => Sharing(shared, group))];
                }

                var movedScores = moved.Select((group, index) => target.Groups[index](group)).ToArray();
                if (target.Shared(shared) + movedScores.Sum() > target.Shared(best[0][0]) + scores.Sum())
                {
                    (best, scores) = (moved, movedScores);
                }
            }

            progress?.Invoke((candidate + 1.0) / candidates[0].Length);
        }

        return best;
    }

    /// <summary>The first combination of the candidates that has any density.</summary>
    public static double[][] Feasible(SharedTarget target, IReadOnlyList<double[][]> candidates)
    {
        var values = Enumerable
            .Range(0, candidates[0].Length)
            .Select(index => candidates[index % candidates.Count][index][0]);
        foreach (var shared in values.Where(value => double.IsFinite(target.Shared(value))))
        {
            var point = candidates
                .Select(
                    (own, index) =>
                        own.Select(group => Sharing(shared, group))
                            .FirstOrDefault(group => double.IsFinite(target.Groups[index](group)))
                )
                .TakeWhile(group => group is not null)
                .OfType<double[]>()
                .ToArray();
            if (point.Length == candidates.Count)
            {
                return point;
            }
        }

        throw new InferenceException(
            "No value of β suits all the conditions within the prior's bounds. Widen the bounds, or fit the conditions apart."
        );
    }

    private static double[] Sharing(double shared, double[] group) => [shared, .. group.AsSpan(1)];
}
