using FlowKin.Inference.Peaks;
using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Inference.Chains;

/// <summary>
/// The paper's Gaussian proposal, after Haario et al. Every 150 steps, if acceptance was outside 20–50%, its covariance
/// becomes 2.4²/d·(Cov + 1e-8·I) over the last 200 states. After ten good rounds in a row it is settled.
/// </summary>
internal sealed class AdaptiveProposal
{
    public const int Round = 150;
    private const int Memory = 200;
    private const int GoodRoundsToSettle = 10;

    private readonly Queue<double[]> _recent = new();
    private double[,] _factor;
    private int _steps;
    private int _accepted;
    private int _goodRounds;

    private AdaptiveProposal(double[,] factor) => _factor = factor;

    public bool IsSettled => _goodRounds >= GoodRoundsToSettle;

    public static AdaptiveProposal Isotropic(int dimension, double sd) =>
        new((Matrix<double>.Build.DenseIdentity(dimension) * sd).ToArray());

    public static AdaptiveProposal FromStates(IEnumerable<double[]> states) => new(FactorOf(states));

    public void AddStep(Span<double> point, Rng random, double scale = 1)
    {
        for (var column = 0; column < point.Length; column++)
        {
            var normal = scale * random.Normal();
            for (var row = column; row < point.Length; row++)
            {
                point[row] += _factor[row, column] * normal;
            }
        }
    }

    public void Learn(ReadOnlySpan<double> state, bool accepted)
    {
        if (IsSettled)
        {
            return;
        }

        _recent.Enqueue(state.ToArray());
        if (_recent.Count > Memory)
        {
            _recent.Dequeue();
        }

        if (accepted)
        {
            _accepted++;
        }

        _steps++;
        if (_steps % Round == 0)
        {
            EndRound();
        }
    }

    private void EndRound()
    {
        if (_accepted is >= Round / 5 and <= Round / 2)
        {
            _goodRounds++;
        }
        else
        {
            _factor = FactorOf(_recent);
            _goodRounds = 0;
        }

        _accepted = 0;
    }

    private static double[,] FactorOf(IEnumerable<double[]> states)
    {
        var rows = Matrix<double>.Build.DenseOfRowArrays(states);
        var dimension = rows.ColumnCount;
        var means = rows.ColumnSums() / rows.RowCount;
        rows.MapIndexedInplace((_, column, value) => value - means[column]);
        var covariance = rows.TransposeThisAndMultiply(rows) / rows.RowCount;
        var jitter = Matrix<double>.Build.DenseIdentity(dimension) * 1e-8;
        var stepCovariance = (covariance + jitter) * (2.4 * 2.4 / dimension);
        return new CholeskyFactor(stepCovariance.ToArray()).ToArray();
    }
}
