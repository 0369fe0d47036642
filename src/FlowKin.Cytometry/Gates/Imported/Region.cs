using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Cytometry.Gates;

/// <summary>A shape, in the positions of its gate's dimensions.</summary>
internal abstract record Region
{
    public abstract bool Contains(double[] position);
}

/// <summary>Min ≤ position &lt; Max along each dimension. A null end is open.</summary>
internal sealed record BoxRegion(IReadOnlyList<(double? Min, double? Max)> Sides) : Region
{
    public override bool Contains(double[] position)
    {
        for (var axis = 0; axis < position.Length; axis++)
        {
            var (min, max) = Sides[axis];
            if (double.IsNaN(position[axis]) || position[axis] < min || position[axis] >= max)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>One that crosses itself takes the even-odd rule.</summary>
internal sealed record PolygonRegion(Polygon Polygon) : Region
{
    public static PolygonRegion Through(IEnumerable<Point> corners, int dimensions)
    {
        var polygon = Polygon.Through(corners);
        CytometryException.Require(
            dimensions == 2 && polygon.Corners.Count > 0,
            "a polygon needs two channels and corners"
        );
        return new PolygonRegion(polygon);
    }

    public override bool Contains(double[] position) => Polygon.Contains(new Point(position[0], position[1]));
}

/// <summary>The points x with (x − μ)ᵀC⁻¹(x − μ) ≤ D².</summary>
internal sealed record EllipsoidRegion(double[] Mean, Matrix<double> Precision, double SquaredDistance) : Region
{
    public override bool Contains(double[] position)
    {
        var sum = 0.0;
        for (var row = 0; row < Mean.Length; row++)
        {
            for (var column = 0; column < Mean.Length; column++)
            {
                sum += (position[row] - Mean[row]) * Precision[row, column] * (position[column] - Mean[column]);
            }
        }

        return sum <= SquaredDistance;
    }
}

/// <summary>The points whose distances from two foci add up to no more than the long axis.</summary>
internal sealed record EllipseRegion(Point FirstFocus, Point SecondFocus, double LongAxis) : Region
{
    public static double Distance(Point from, Point to) => double.Hypot(to.X - from.X, to.Y - from.Y);

    public override bool Contains(double[] position)
    {
        var point = new Point(position[0], position[1]);
        return Distance(FirstFocus, point) + Distance(SecondFocus, point) <= LongAxis;
    }
}
