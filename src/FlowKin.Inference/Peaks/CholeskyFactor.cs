namespace FlowKin.Inference.Peaks;

/// <summary>
/// The lower triangle L with L·Lᵀ = A, for the small matrices of a search or a sampler. These come from finite
/// differences or from a few draws, so rounding can leave one just short of positive definite. That is mended here,
/// where a general library would throw.
/// </summary>
internal sealed class CholeskyFactor
{
    /// <summary>No pivot falls below this share of its diagonal entry.</summary>
    private const double SmallestPivotShare = 1e-12;

    private const double SmallestPivot = 1e-24;

    /// <summary>Row by row, without the zeros above the diagonal.</summary>
    private readonly double[] _lower;

    private readonly double[] _inverseDiagonal;

    /// <param name="matrix">Symmetric. Only its lower triangle is read.</param>
    /// <exception cref="ArithmeticException">An entry is not finite.</exception>
    public CholeskyFactor(double[,] matrix)
    {
        Size = matrix.GetLength(0);
        _lower = new double[RowStart(Size)];
        _inverseDiagonal = new double[Size];
        for (var row = 0; row < Size; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var remainder = matrix[row, column];
                for (var earlier = 0; earlier < column; earlier++)
                {
                    remainder -= this[row, earlier] * this[column, earlier];
                }

                if (!double.IsFinite(remainder))
                {
                    throw new ArithmeticException("A covariance is not finite.");
                }

                if (column < row)
                {
                    _lower[RowStart(row) + column] = remainder * _inverseDiagonal[column];
                    continue;
                }

                var floor = Math.Max(SmallestPivotShare * matrix[row, row], SmallestPivot);
                var pivot = Math.Sqrt(Math.Max(remainder, floor));
                _lower[RowStart(row) + row] = pivot;
                _inverseDiagonal[row] = 1 / pivot;
                LogDeterminant += Math.Log(pivot);
            }
        }
    }

    public int Size { get; }

    /// <summary>Of L, and so half that of A.</summary>
    public double LogDeterminant { get; }

    /// <summary>An entry on or below the diagonal.</summary>
    public double this[int row, int column] => _lower[RowStart(row) + column];

    /// <summary>Replaces x with L⁻¹x, and returns its squared length, xᵀA⁻¹x.</summary>
    public double Whiten(Span<double> vector)
    {
        var lower = _lower;
        var squaredLength = 0.0;
        var place = 0;
        for (var row = 0; row < vector.Length; row++)
        {
            var remainder = vector[row];
            for (var column = 0; column < row; column++)
            {
                remainder -= lower[place + column] * vector[column];
            }

            remainder *= _inverseDiagonal[row];
            vector[row] = remainder;
            squaredLength += remainder * remainder;
            place += row + 1;
        }

        return squaredLength;
    }

    /// <summary>Adds L·z to a point.</summary>
    public void AddProduct(ReadOnlySpan<double> vector, Span<double> point)
    {
        var place = 0;
        for (var row = 0; row < point.Length; row++)
        {
            var sum = point[row];
            for (var column = 0; column <= row; column++)
            {
                sum += _lower[place + column] * vector[column];
            }

            point[row] = sum;
            place += row + 1;
        }
    }

    /// <summary>The x with A·x = b.</summary>
    public double[] Solve(ReadOnlySpan<double> rightSide)
    {
        var solution = rightSide.ToArray();
        Whiten(solution);
        for (var row = Size - 1; row >= 0; row--)
        {
            for (var later = row + 1; later < Size; later++)
            {
                solution[row] -= this[later, row] * solution[later];
            }

            solution[row] *= _inverseDiagonal[row];
        }

        return solution;
    }

    /// <summary>L, with its zeros.</summary>
    public double[,] ToArray()
    {
        var lower = new double[Size, Size];
        for (var row = 0; row < Size; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                lower[row, column] = this[row, column];
            }
        }

        return lower;
    }

    private static int RowStart(int row) => row * (row + 1) / 2;
}
