using FlowKin.Numerics;

namespace FlowKin.Inference.Peaks;

/// <summary>Writes the terms whose squares add up to −2·ln density, less a constant.</summary>
internal delegate void Residuals(ReadOnlySpan<double> point, Span<double> residuals);

/// <summary>A local maximum of a density.</summary>
/// <param name="SumOfSquares">−2·ln density there, less a constant.</param>
/// <param name="Curvature">JᵀJ of the residuals: the inverse of the covariance of a normal law with that peak.</param>
internal sealed record Peak(double[] Point, double SumOfSquares, double[,] Curvature)
{
    /// <summary>In SDs of that normal law, squared.</summary>
    public double SquaredDistanceTo(double[] other)
    {
        var sum = 0.0;
        for (var row = 0; row < Point.Length; row++)
        {
            for (var column = 0; column < Point.Length; column++)
            {
                sum += (other[row] - Point[row]) * Curvature[row, column] * (other[column] - Point[column]);
            }
        }

        return sum;
    }
}

/// <summary>
/// Climbs to a peak by the method of Levenberg and Marquardt, inside a box. A step solves (JᵀJ + damping·I)·δ = −Jᵀr
/// for the coordinates that no face of the box holds back. For one thread.
/// </summary>
internal sealed class PeakSearch(Residuals residualsAt, int residualCount, Box box)
{
    /// <summary>The coordinates are logarithms, and the likelihood is good to about seven digits.</summary>
    private const double DifferenceStep = 1e-3;

    private const double LongestStep = 1.5;
    private const int MostTriesOfAStep = 8;

    /// <param name="tolerance">
    /// The search ends when two steps in a row gain less than this in the sum of squares.
    /// </param>
    /// <returns>Null if the density is zero at the start.</returns>
    public Peak? Climb(double[] start, int mostSteps, double tolerance)
    {
        var here = Evaluate(Clamped(start));
        if (!double.IsFinite(here.SumOfSquares))
        {
            return null;
        }

        var (gradient, curvature) = Slopes(here);
        var damping = 1 + (0.01 * here.SumOfSquares);
        var smallGains = 0;
        for (var step = 0; step < mostSteps && smallGains < 2; step++)
        {
            var next = Descend(here, gradient, curvature, ref damping);
            if (next is null)
            {
                break;
            }

            var gain = here.SumOfSquares - next.SumOfSquares;
            smallGains = gain < tolerance * (1 + (next.SumOfSquares / 500)) ? smallGains + 1 : 0;
            here = next;
            (gradient, curvature) = Slopes(here);
        }

        return new Peak(here.Point, here.SumOfSquares, curvature);
    }

    /// <summary>Infinite where the density is zero.</summary>
    public double SumOfSquaresAt(double[] point) => Evaluate(Clamped(point)).SumOfSquares;

    /// <summary>Shortens the step until it gains. Null if no step does.</summary>
    private Position? Descend(Position here, double[] gradient, double[,] curvature, ref double damping)
    {
        for (var attempt = 0; attempt < MostTriesOfAStep; attempt++)
        {
            var step = DampedStep(here.Point, gradient, curvature, damping);
            var shrinkage = Math.Min(1, LongestStep / step.Max(Math.Abs));
            var target = new double[step.Length];
            for (var axis = 0; axis < step.Length; axis++)
            {
                target[axis] = here.Point[axis] - (shrinkage * step[axis]);
            }

            var next = Evaluate(Clamped(target));
            if (!(next.SumOfSquares < here.SumOfSquares) && double.IsFinite(next.SumOfSquares))
            {
                next = BackToTheRidge(next, here, curvature, damping);
            }

            if (next.SumOfSquares < here.SumOfSquares)
            {
                damping = Math.Max(damping / 4, 1e-3);
                return next;
            }

            damping *= 5;
        }

        return null;
    }

    /// <summary>
    /// A straight step runs off a ridge that bends. A second step by the same slopes leads back onto it, for one
    /// more evaluation, and so allows far longer steps.
    /// </summary>
    private Position BackToTheRidge(Position overshot, Position origin, double[,] curvature, double damping)
    {
        var gradient = Array.ConvertAll(origin.Jacobian, column => Dot(column, overshot.Residuals));
        var step = DampedStep(overshot.Point, gradient, curvature, 10 * (damping + 1));
        var target = new double[step.Length];
        for (var axis = 0; axis < step.Length; axis++)
        {
            target[axis] = overshot.Point[axis] - Math.Clamp(step[axis], -LongestStep, LongestStep);
        }

        return Evaluate(Clamped(target));
    }

    /// <summary>The step uphill in the sum of squares. A coordinate that presses on a face of the box stays.</summary>
    private double[] DampedStep(double[] point, double[] gradient, double[,] curvature, double damping)
    {
        var system = (double[,])curvature.Clone();
        var rightSide = (double[])gradient.Clone();
        for (var axis = 0; axis < point.Length; axis++)
        {
            var pressesBelow = point[axis] <= box.Lower[axis] && gradient[axis] > 0;
            var pressesAbove = point[axis] >= box.Upper[axis] && gradient[axis] < 0;
            if (pressesBelow || pressesAbove)
            {
                rightSide[axis] = 0;
                for (var other = 0; other < point.Length; other++)
                {
                    system[axis, other] = 0;
                    system[other, axis] = 0;
                }
            }

            system[axis, axis] += damping;
        }

        return new CholeskyFactor(system).Solve(rightSide);
    }

    /// <summary>Jᵀr and JᵀJ, by forward differences.</summary>
    private (double[] Gradient, double[,] Curvature) Slopes(Position here)
    {
        var size = here.Point.Length;
        here.Jacobian = new double[size][];
        for (var axis = 0; axis < size; axis++)
        {
            var step = here.Point[axis] + DifferenceStep <= box.Upper[axis] ? DifferenceStep : -DifferenceStep;
            var moved = (double[])here.Point.Clone();
            moved[axis] += step;
            var column = Evaluate(moved).Residuals;
            for (var term = 0; term < column.Length; term++)
            {
                var slope = (column[term] - here.Residuals[term]) / step;
                column[term] = double.IsFinite(slope) ? slope : 0;
            }

            here.Jacobian[axis] = column;
        }

        var curvature = new double[size, size];
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                curvature[row, column] = Dot(here.Jacobian[row], here.Jacobian[column]);
                curvature[column, row] = curvature[row, column];
            }
        }

        return (Array.ConvertAll(here.Jacobian, column => Dot(column, here.Residuals)), curvature);
    }

    private Position Evaluate(double[] point)
    {
        var residuals = new double[residualCount];
        if (!Array.TrueForAll(point, double.IsFinite))
        {
            return new Position(point, residuals, double.PositiveInfinity);
        }

        residualsAt(point, residuals);
        var sumOfSquares = Dot(residuals, residuals);
        return new Position(point, residuals, double.IsNaN(sumOfSquares) ? double.PositiveInfinity : sumOfSquares);
    }

    private double[] Clamped(double[] point)
    {
        var clamped = new double[point.Length];
        for (var axis = 0; axis < point.Length; axis++)
        {
            clamped[axis] = Math.Clamp(point[axis], box.Lower[axis], box.Upper[axis]);
        }

        return clamped;
    }

    private static double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var term = 0; term < first.Length; term++)
        {
            sum += first[term] * second[term];
        }

        return sum;
    }

    private sealed record Position(double[] Point, double[] Residuals, double SumOfSquares)
    {
        /// <summary>The slopes of the residuals along each coordinate, once they have been taken.</summary>
        public double[][] Jacobian { get; set; } = [];
    }
}
