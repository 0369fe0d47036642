using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Fitting;

/// <summary>
/// What a finite control adds to an estimate's variance. The estimate follows the mean score s of the N cells, and the
/// M control cells move that mean by the part of s that autofluorescence a explains. So the variance grows by
/// (N/M)·Var E[s|a]/Var s, which is taken in the worst direction: N/M for cells as dim as the control, 0 for bright ones.
/// </summary>
internal static class ControlError
{
    private const int Signals = 1500, Backgrounds = 300;
    private const double Step = 0.02;

    public static double Widening(Condition condition, ConditionLikelihood likelihood, double[] parameters, Rng random)
    {
        if (condition.ControlCells is not { } controlCells)
        {
            return 0;
        }

        var simulator = condition.Simulator;
        var signals = (simulator with { Detector = simulator.Detector with { Autofluorescence = _ => 0 }, Readings = Readings.AnySign }).Cells(parameters, Signals, random);
        var tallies = Matrix<double>.Build.DenseOfRowArrays(Enumerable.Range(0, Backgrounds).Select(_ => simulator.Detector.Autofluorescence(random))
            .Select(background => condition.Bins.Tally([.. signals.Select(signal => signal + background)]))) / Signals;
        var shares = tallies.ColumnSums() / Backgrounds;
        var scores = Scores(likelihood, parameters, condition.Bins.Count);
        var mean = shares * scores;
        scores.MapIndexedInplace((_, axis, score) => score - mean[axis]);

        // A unit precision stands for the prior, so that a direction of which the cells say nothing does not count.
        double cells = condition.SortedCells.Length;
        var total = scores.TransposeThisAndMultiply(Matrix<double>.Build.DiagonalOfDiagonalVector(shares) * scores)
            + (Matrix<double>.Build.DenseIdentity(parameters.Length) / cells);
        var explained = tallies * scores * total.Cholesky().Factor.Inverse().Transpose();
        return Math.Pow(explained.L2Norm(), 2) / Backgrounds * cells / controlCells;
    }

    /// <summary>∂ ln p/∂θ, with a row for each bin.</summary>
    private static Matrix<double> Scores(ConditionLikelihood likelihood, double[] parameters, int bins) =>
        Matrix<double>.Build.DenseOfColumns(parameters.Select((_, axis) =>
        {
            double[] At(double offset) => likelihood.Masses([.. parameters.Select((value, other) => other == axis ? value + offset : value)]);
            return At(Step).Zip(At(-Step), (up, down) => Math.Log(up / down) / (2 * Step)).Take(bins);
        }));
}
