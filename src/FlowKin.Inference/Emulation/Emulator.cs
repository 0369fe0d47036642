using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowKin.Inference.Peaks;

namespace FlowKin.Inference.Emulation;

/// <summary>A point at which the true likelihood was evaluated.</summary>
/// <param name="Residuals">Their squares add up to −2·ln likelihood.</param>
/// <param name="DensityLn">With the prior.</param>
internal sealed record Evaluation(double[] Point, double[] Residuals, double DensityLn);

/// <summary>
/// A cheap likeness of a dear likelihood. Each residual is regressed on the same terms φ(θ), so r ≈ Wφ, and the sum of
/// their squares is φᵀ(WᵀW)φ. That follows a ridge round its bends, at a cost that no number of samples raises.
/// </summary>
internal sealed class Emulator
{
    /// <summary>Only keeps the regression from being singular.</summary>
    private const double Penalty = 1e-6;

    private readonly EmulatorTerms _terms;

    /// <summary>The lower triangle of WᵀW, with what lies off the diagonal counted twice. Rows are padded.</summary>
    private readonly double[][] _form;

    public Emulator(IReadOnlyList<Evaluation> known, EmulatorTerms terms)
    {
        _terms = terms;
        var highest = known.Max(evaluation => evaluation.DensityLn);
        double[] scales = [.. known.Select(evaluation => Math.Sqrt(WeightOf(evaluation, highest)))];
        var byTerm = Transposed([.. known.Select(evaluation => TermsAt(evaluation.Point))], scales);
        var byResidual = Transposed([.. known.Select(evaluation => evaluation.Residuals)], scales);

        var products = new double[terms.Count, terms.Count];
        for (var row = 0; row < terms.Count; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                products[row, column] = Dot(byTerm[row], byTerm[column]);
                products[column, row] = products[row, column];
            }

            products[row, row] += Penalty * products[0, 0];
        }

        var factor = new CholeskyFactor(products);
        var slopes = Array.ConvertAll(byResidual, values =>
            factor.Solve(Array.ConvertAll(byTerm, term => Dot(term, values)))
        );
        _form = FormOf(Transposed(slopes, scales: null));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SumOfSquares(ReadOnlySpan<double> point)
    {
        Span<double> terms = stackalloc double[Padded(_terms.Count)];
        _terms.Write(point, terms);
        var sum = 0.0;
        for (var row = 0; row < _form.Length; row++)
        {
            sum += terms[row] * Dot(_form[row], terms);
        }

        return sum;
    }

    /// <summary>
    /// A point far below the peak need only be seen to be so, and its large residuals must not steer the fit.
    /// </summary>
    private static double WeightOf(Evaluation evaluation, double highest)
    {
        var typicalDrop = evaluation.Point.Length;
        var excess = Math.Max(highest - evaluation.DensityLn - typicalDrop, 0);
        return Math.Pow(1 + (excess / 5), -2);
    }

    private static double[][] FormOf(double[][] slopesByTerm)
    {
        var form = new double[slopesByTerm.Length][];
        for (var row = 0; row < form.Length; row++)
        {
            form[row] = new double[Padded(row + 1)];
            for (var column = 0; column <= row; column++)
            {
                form[row][column] = (column == row ? 1 : 2) * Dot(slopesByTerm[row], slopesByTerm[column]);
            }
        }

        return form;
    }

    /// <summary>The columns, each padded with zeros.</summary>
    /// <param name="scales">A factor for each row.</param>
    private static double[][] Transposed(double[][] rows, double[]? scales)
    {
        var columns = Array.ConvertAll(rows[0], _ => new double[Padded(rows.Length)]);
        for (var row = 0; row < rows.Length; row++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                columns[column][row] = rows[row][column] * (scales?[row] ?? 1);
            }
        }

        return columns;
    }

    /// <summary>To a whole number of pairs of vectors.</summary>
    private static int Padded(int length) => length + (-length & ((2 * Vector<double>.Count) - 1));

    /// <summary>Over the length of the first, which is padded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(first);
        var right = MemoryMarshal.Cast<double, Vector<double>>(second[..first.Length]);
        var even = Vector<double>.Zero;
        var odd = Vector<double>.Zero;
        for (var i = 0; i < left.Length - 1; i += 2)
        {
            even = Vector.MultiplyAddEstimate(left[i], right[i], even);
            odd = Vector.MultiplyAddEstimate(left[i + 1], right[i + 1], odd);
        }

        return Vector.Sum(even + odd);
    }

    private double[] TermsAt(double[] point)
    {
        var terms = new double[_terms.Count];
        _terms.Write(point, terms);
        return terms;
    }
}
