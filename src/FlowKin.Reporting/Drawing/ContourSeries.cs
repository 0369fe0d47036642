using OxyPlot;
using OxyPlot.Series;

namespace FlowKin.Reporting.Drawing;

/// <summary>Fills contours as polygons. OxyPlot's own contours are only lines, and its heat map is a bitmap.</summary>
internal sealed class ContourSeries(FilledContours contours, double[] x, double[] y) : XYAxisSeries
{
    public override void Render(IRenderContext rc)
    {
        foreach ((ContourLevel level, Colour shade) in contours.Shades())
        {
            List<IList<ScreenPoint>> polygons = [];
            for (int row = 0; row + 1 < y.Length; row++)
            {
                polygons.AddRange(Strip(row, level.Height));
            }

            rc.DrawPolygons(polygons, shade.ToOxy(), stroke: OxyColors.Undefined, thickness: 0, EdgeRenderingMode);
        }
    }

    /// <summary>
    /// The parts of one row of cells that reach a height. Whole cells side by side merge, which keeps the file small.
    /// </summary>
    private IEnumerable<ScreenPoint[]> Strip(int row, double height)
    {
        ScreenPoint[]? run = null;
        for (int column = 0; column + 1 < x.Length; column++)
        {
            Corner[] corners =
            [
                CornerAt(column, row, height),
                CornerAt(column + 1, row, height),
                CornerAt(column + 1, row + 1, height),
                CornerAt(column, row + 1, height),
            ];
            bool known = corners.All(corner => double.IsFinite(corner.At.X + corner.At.Y + corner.Excess));
            if (known && corners.All(corner => corner.ReachesLevel))
            {
                // A run of whole cells keeps the left side of its first, and takes the right side of its last.
                ScreenPoint lowerLeft = run?[0] ?? corners[0].At;
                ScreenPoint upperLeft = run?[3] ?? corners[3].At;
                run = [lowerLeft, corners[1].At, corners[2].At, upperLeft];
                continue;
            }

            yield return run ?? [];
            yield return known ? [.. Cut(corners)] : [];
            run = null;
        }

        yield return run ?? [];
    }

    private Corner CornerAt(int column, int row, double height) =>
        new(this.Transform(x[column], y[row]), Excess: contours.Z[column, row] - height);

    /// <summary>
    /// Marching squares: keeps the corners that reach the level, and the points where an edge crosses it.
    /// </summary>
    private static IEnumerable<ScreenPoint> Cut(Corner[] corners)
    {
        foreach ((int index, Corner corner) in corners.Index())
        {
            Corner next = corners[(index + 1) % corners.Length];
            if (corner.ReachesLevel)
            {
                yield return corner.At;
            }

            if (corner.ReachesLevel != next.ReachesLevel)
            {
                double shareOfEdge = corner.Excess / (corner.Excess - next.Excess);
                yield return corner.At + ((next.At - corner.At) * shareOfEdge);
            }
        }
    }

    /// <param name="Excess">How far the surface lies above the level there.</param>
    private readonly record struct Corner(ScreenPoint At, double Excess)
    {
        public bool ReachesLevel => Excess >= 0;
    }
}
