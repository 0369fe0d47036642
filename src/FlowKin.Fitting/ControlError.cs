using FlowKin.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting;

/// <summary>
/// What a finite control adds to an estimate's variance. The estimate follows the mean score s of the N cells, and the
/// M control cells move that mean by the part of s that autofluorescence a explains. So the variance grows by
/// (N/M)·Var E[s|a]/Var s, which is taken in the worst direction: N/M for cells as dim as the control, 0 for bright
/// ones. One control serves all conditions, so its pulls on a β that they share add up before they are squared.
/// </summary>
/// <param name="Own">That growth, for one condition by itself.</param>
/// <param name="Pulls">N·E[s|a]/√M at some rising backgrounds, for the score of ln β with the rest left free.</param>
/// <param name="Information">N·Var s, for that score.</param>
internal sealed record ControlError(double Own, double[] Pulls, double Information)
{
    /// <summary>With it, conditions that are fitted apart meet the same backgrounds.</summary>
    public const ulong CommonSeed = 1;

    private const int Signals = 1500;
    private const int Backgrounds = 300;
    private const double Step = 0.02;

    public static double Widening(
        Condition condition,
        ConditionLikelihood likelihood,
        double[] parameters,
        Rng random
    ) => Of(condition, likelihood, parameters, random.Bits(), index: 0).Own;

    /// <param name="seed">The same for all conditions, so that they meet the same backgrounds.</param>
    /// <param name="index">Another for each condition, so that they meet other signals.</param>
    public static ControlError Of(
        Condition condition,
        ConditionLikelihood likelihood,
        double[] parameters,
        ulong seed,
        int index
    )
    {
        if (condition.ControlCells is not { } controlCells)
        {
            return new ControlError(Own: 0, new double[Backgrounds], Information: 0);
        }

        var sharesByBackground = SharesByBackground(condition, parameters, seed, index);
        var shares = sharesByBackground.ColumnSums() / Backgrounds;
        var scores = Scores(likelihood, parameters, condition.Bins.Count);
        var meanScore = shares * scores;
        scores.MapIndexedInplace((_, axis, score) => score - meanScore[axis]);

        // A unit precision stands for the prior, so that a direction of which the cells say nothing does not count.
        double cellCount = condition.SortedCells.Length;
        var weightedScores = scores.MapIndexed((bin, _, score) => shares[bin] * score);
        var ofPrior = Matrix<double>.Build.DenseIdentity(parameters.Length) / cellCount;
        var variance = scores.TransposeThisAndMultiply(weightedScores) + ofPrior;

        var whitening = variance.Cholesky().Factor.Inverse().Transpose();
        var explained = sharesByBackground * (scores * whitening);
        var worstShare = explained.TransposeThisAndMultiply(explained).L2Norm() / Backgrounds;

        var towardsProduction = variance.Inverse().Column(0);
        var scoreOfProduction = scores * (towardsProduction / towardsProduction[0]);
        return new ControlError(
            Own: worstShare * cellCount / controlCells,
            Pulls: [.. sharesByBackground * scoreOfProduction * (cellCount / Math.Sqrt(controlCells))],
            Information: cellCount * (shares * scoreOfProduction.PointwisePower(2))
        );
    }

    /// <summary>
    /// For samples whose scores are not at hand. The autofluorescence's share of each one's variance stands in for
    /// that of its score, and a brighter control lowers β by as much as it lowers the signal.
    /// </summary>
    public static ControlError ByWidths(IEnumerable<Condition> samples)
    {
        var growth = 0.0;
        var shifts = new List<double>();
        foreach (var sample in samples.Where(sample => sample.ControlCells is not null))
        {
            var cells = sample.SortedCells;
            var detector = sample.Simulator.Detector;
            var background = detector.Background!;
            var width = (SortedArrayStatistics.Quantile(cells, 0.84) - SortedArrayStatistics.Quantile(cells, 0.16)) / 2;
            growth += Math.Min(Math.Pow(background.Width / width, 2), 1) * cells.Length / sample.ControlCells!.Value;

            var signal = sample.MeanProteins(background.Median) * (detector.Xi ?? 1);
            shifts.Add(background.Width / Math.Sqrt(sample.ControlCells.Value) / signal);
        }

        var shift = shifts.DefaultIfEmpty(0).Average();
        var levels = Enumerable.Range(0, Backgrounds).Select(rank => Normal.InvCDF(0, 1, (rank + 0.5) / Backgrounds));
        return new ControlError(growth, [.. levels.Select(level => shift * level)], Information: 0);
    }

    /// <summary>
    /// For one joint chain: each condition's own growth or that of its group's β, whichever is larger.
    /// </summary>
    public static double[] Widenings(IReadOnlyList<ControlError> conditions, IReadOnlyList<int[]> groups)
    {
        var widenings = new double[conditions.Count];
        foreach (var group in groups)
        {
            double PullOnGroup(int background) => group.Sum(index => conditions[index].Pulls[background]);

            var variance = Enumerable.Range(0, Backgrounds).Average(background => Math.Pow(PullOnGroup(background), 2));
            var ofShared = variance / (1 + group.Sum(index => conditions[index].Information));
            foreach (var index in group)
            {
                widenings[index] = Math.Max(conditions[index].Own, ofShared);
            }
        }

        return widenings;
    }

    /// <summary>
    /// How the control's error moves this condition's ln β. Their mean square is the variance that it adds, and their
    /// mean product with another condition's is the covariance.
    /// </summary>
    public double[] ShiftsOfProduction() => Array.ConvertAll(Pulls, pull => pull / (1 + Information));

    /// <summary>A row for each background, with the share of the cells that it would put in each bin.</summary>
    private static Matrix<double> SharesByBackground(Condition condition, double[] parameters, ulong seed, int index)
    {
        var simulator = condition.Simulator;
        var withoutGlow = simulator with
        {
            Detector = simulator.Detector with { Autofluorescence = _ => 0 },
            Readings = Readings.AnySign,
        };
        var signals = withoutGlow.SortedCells(parameters, Signals, Rng.ForPiece(seed, index));

        var common = new Rng(seed);
        double[] backgrounds =
        [
            .. Enumerable.Range(0, Backgrounds).Select(_ => simulator.Detector.Autofluorescence(common)),
        ];
        Array.Sort(backgrounds);

        var edges = condition.Bins.Edges;
        var shares = Matrix<double>.Build.Dense(Backgrounds, condition.Bins.Count);
        for (var row = 0; row < Backgrounds; row++)
        {
            var counted = 0;
            for (var bin = 0; bin <= edges.Length; bin++)
            {
                var first = counted;
                var highestSignal = bin < edges.Length ? edges[bin] - backgrounds[row] : double.PositiveInfinity;
                while (counted < Signals && signals[counted] < highestSignal)
                {
                    counted++;
                }

                shares[row, bin] = (double)(counted - first) / Signals;
            }
        }

        return shares;
    }

    /// <summary>∂ ln p/∂θ, with a row for each bin.</summary>
    private static Matrix<double> Scores(ConditionLikelihood likelihood, double[] parameters, int bins)
    {
        var scores = Matrix<double>.Build.Dense(bins, parameters.Length);
        for (var axis = 0; axis < parameters.Length; axis++)
        {
            var moved = (double[])parameters.Clone();
            moved[axis] = parameters[axis] + Step;
            var above = likelihood.Masses(moved);
            moved[axis] = parameters[axis] - Step;
            var below = likelihood.Masses(moved);
            for (var bin = 0; bin < bins; bin++)
            {
                scores[bin, axis] = Math.Log(above[bin] / below[bin]) / (2 * Step);
            }
        }

        return scores;
    }
}
