namespace FlowKin.Cytometry.Gates;

internal readonly record struct Point(double X, double Y);

/// <summary>A closed outline. Each corner is joined to the next, and the last to the first.</summary>
internal sealed record Polygon(IReadOnlyList<Point> Corners)
{
    /// <summary>A corner that repeats the one before it is dropped, as is a last one that repeats the first.</summary>
    public static Polygon Through(IEnumerable<Point> points)
    {
        List<Point> corners = [];
        foreach (var point in points)
        {
            if (corners.Count == 0 || point != corners[^1])
            {
                corners.Add(point);
            }
        }

        if (corners.Count > 1 && corners[^1] == corners[0])
        {
            corners.RemoveAt(corners.Count - 1);
        }

        return new Polygon(corners);
    }

    /// <summary>A point is inside if it is on a side, or a ray to its right crosses an odd number of sides.</summary>
    public bool Contains(Point point)
    {
        var isInside = false;
        for (var index = 0; index < Corners.Count; index++)
        {
            var side = SideFrom(index);
            if (side.Holds(point))
            {
                return true;
            }

            var turn = side.Turn(point);
            var passesUpwards = side.From.Y <= point.Y && point.Y < side.To.Y;
            var passesDownwards = side.To.Y <= point.Y && point.Y < side.From.Y;
            if ((passesUpwards && turn > 0) || (passesDownwards && turn < 0))
            {
                isInside = !isInside;
            }
        }

        return isInside;
    }

    /// <summary>Whether all its corners lie on one line.</summary>
    public bool IsFlat() => Corners.All(corner => SideFrom(0).Turn(corner) == 0);

    /// <summary>The first two sides that meet although they are not neighbours. Null if there are none.</summary>
    public (Side First, Side Second)? Crossing()
    {
        for (var first = 0; first < Corners.Count; first++)
        {
            // The last side is a neighbour of the first.
            var end = first == 0 ? Corners.Count - 1 : Corners.Count;
            for (var second = first + 2; second < end; second++)
            {
                if (SideFrom(first).Meets(SideFrom(second)))
                {
                    return (SideFrom(first), SideFrom(second));
                }
            }
        }

        return null;
    }

    public Side SideFrom(int corner) => new(Corners[corner], Corners[(corner + 1) % Corners.Count]);
}

internal readonly record struct Side(Point From, Point To)
{
    /// <summary>The cross product: positive for a point to the left, negative to the right, and 0 in line.</summary>
    public double Turn(Point point) => ((To.X - From.X) * (point.Y - From.Y)) - ((To.Y - From.Y) * (point.X - From.X));

    public bool Holds(Point point) =>
        IsBetween(point.X, From.X, To.X) && IsBetween(point.Y, From.Y, To.Y) && Turn(point) == 0;

    public bool Meets(Side other)
    {
        var crosses = Separates(other) && other.Separates(this);
        var touches = Holds(other.From) || Holds(other.To) || other.Holds(From) || other.Holds(To);
        return crosses || touches;
    }

    private static bool IsBetween(double value, double oneEnd, double otherEnd) =>
        Math.Min(oneEnd, otherEnd) <= value && value <= Math.Max(oneEnd, otherEnd);

    /// <summary>Whether the other's ends lie on opposite sides of this one's line.</summary>
    private bool Separates(Side other) => Turn(other.From) * Turn(other.To) < 0;
}
