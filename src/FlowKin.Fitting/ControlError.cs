using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Fitting;

/// <summary>
/// What a finite control adds to an estimate's variance. The estimate follows the mean score s of the N cells, and the
/// M control cells move that mean by the part of s that autofluorescence a explains. So the variance grows by
/// (N/M)·Var E[s|a]/Var s, which is taken in the worst direction: N/M for cells as dim as the control, 0 for bright ones.
/// One control serves all conditions, so its pulls on the parameter that they share add up before they are squared.
/// </summary>
/// <param name="Own">That growth, for one condition by itself.</param>
/// <param name="Pulls">N·E[s|a]/√M at each of some backgrounds, for the score of the shared parameter with the others left free.</param>
/// <param name="Information">N·Var s, for that score.</param>
internal sealed record ControlError(double Own, double[] Pulls, double Information)
{
    private const int Signals = 1500,
        Backgrounds = 300;
    private const double Step = 0.02;

    public static double Widening(
        Condition condition,
        ConditionLikelihood likelihood,
        double[] parameters,
        Rng random
    ) => Of(condition, likelihood, parameters, random.Bits(), index: 0).Own;

    /// <param name="seed">The same for all conditions, so that they meet the same backgrounds.</param>
    /// <param name="index">The condition's place among them.</param>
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
            return new(0, new double[Backgrounds], 0);
        }

        var (simulator, common) = (condition.Simulator, new Rng(seed));
        var signals = (
            simulator with
            {
                Detector = simulator.Detector with { Autofluorescence = _ => 0 },
                Readings = Readings.AnySign,
            }
        ).Cells(parameters, Signals, Rng.ForPiece(seed, index));
        var tallies =
            Matrix<double>.Build.DenseOfRowArrays(
                Enumerable
                    .Range(0, Backgrounds)
                    .Select(_ => simulator.Detector.Autofluorescence(common))
                    .Order()
                    .Select(background =>
                        condition.Bins.Tally(Array.ConvertAll(signals, signal => signal + background))
                    )
            ) / Signals;
        var shares = tallies.ColumnSums() / Backgrounds;
        var scores = Scores(likelihood, parameters, condition.Bins.Count);
        var mean = shares * scores;
        scores.MapIndexedInplace((_, axis, score) => score - mean[axis]);

        // A unit precision stands for the prior, so that a direction of which the cells say nothing does not count.
        double cells = condition.SortedCells.Length;
        var total =
            scores.TransposeThisAndMultiply(Matrix<double>.Build.DiagonalOfDiagonalVector(shares) * scores)
            + (Matrix<double>.Build.DenseIdentity(parameters.Length) / cells);
        var explained = tallies * scores * total.Cholesky().Factor.Inverse().Transpose();

        var direction = total.Inverse().Column(0);
        var ofShared = scores * (direction / direction[0]);
        return new(
            Math.Pow(explained.L2Norm(), 2) / Backgrounds * cells / controlCells,
            [.. tallies * ofShared * (cells / Math.Sqrt(controlCells))],
            cells * (shares * ofShared.PointwisePower(2))
        );
    }

    /// <summary>For each condition, its own growth or that of the parameter which its group shares, whichever is larger.</summary>
    public static double[] Widenings(IReadOnlyList<ControlError> conditions, IReadOnlyList<int[]> groups)
    {
        var widenings = new double[conditions.Count];
        foreach (var group in groups)
        {
            var variance = Enumerable
                .Range(0, Backgrounds)
                .Average(background => Math.Pow(group.Sum(index => conditions[index].Pulls[background]), 2));
            var shared = variance / (1 + group.Sum(index => conditions[index].Information));
            Array.ForEach(group, index => widenings[index] = Math.Max(conditions[index].Own, shared));
        }

        return widenings;
    }

    /// <summary>∂ ln p/∂θ, with a row for each bin.</summary>
    private static Matrix<double> Scores(ConditionLikelihood likelihood, double[] parameters, int bins) =>
        Matrix<double>.Build.DenseOfColumns(
            parameters.Select(
                (_, axis) =>
                {
                    double[] At(double offset) =>
                        likelihood.Masses([
                            .. parameters.Select((value, other) => other == axis ? value + offset : value),
                        ]);
                    return At(Step).Zip(At(-Step), (up, down) => Math.Log(up / down) / (2 * Step)).Take(bins);
                }
            )
        );
}
