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
            IList<ScreenPoint>[] polygons =
            [
                .. Enumerable.Range(0, Math.Max(y.Length - 1, 0)).SelectMany(row => Strip(row, level.Height)),
            ];
            rc.DrawPolygons(polygons, shade.ToOxy(), OxyColors.Undefined, 0, EdgeRenderingMode);
        }
    }

    /// <summary>The parts of one row of cells that reach a height. Whole cells side by side merge, which keeps the file small.</summary>
    private IEnumerable<ScreenPoint[]> Strip(int row, double height)
    {
        ScreenPoint[]? run = null;
        for (int column = 0; column + 1 < x.Length; column++)
        {
            (ScreenPoint At, double Excess)[] corners =
            [
                Corner(column, row, height),
                Corner(column + 1, row, height),
                Corner(column + 1, row + 1, height),
                Corner(column, row + 1, height),
            ];
            bool known = corners.All(corner => double.IsFinite(corner.At.X + corner.At.Y + corner.Excess));
            if (known && corners.All(corner => corner.Excess >= 0))
            {
                run = [run?[0] ?? corners[0].At, corners[1].At, corners[2].At, run?[3] ?? corners[3].At];
                continue;
            }

            yield return run ?? [];
            yield return known ? [.. Cut(corners)] : [];
            run = null;
        }

        yield return run ?? [];
    }

    private (ScreenPoint At, double Excess) Corner(int column, int row, double height) =>
        (this.Transform(x[column], y[row]), contours.Z[column, row] - height);

    /// <summary>Marching squares: keeps the corners that reach the level, and the points where an edge crosses it.</summary>
    private static IEnumerable<ScreenPoint> Cut((ScreenPoint At, double Excess)[] corners)
    {
        foreach ((int index, (ScreenPoint at, double excess)) in corners.Index())
        {
            (ScreenPoint next, double nextExcess) = corners[(index + 1) % corners.Length];
            if (excess >= 0)
            {
                yield return at;
            }

            if (excess >= 0 != nextExcess >= 0)
            {
                yield return at + ((next - at) * (excess / (excess - nextExcess)));
            }
        }
    }
}
