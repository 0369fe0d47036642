using OxyPlot;
using OxyPlot.Axes;

namespace FlowKin.Reporting.Drawing;

/// <summary>
/// An axis with its range and ticks settled. OxyPlot, which has no asinh axis, sees only linear positions.
/// </summary>
internal sealed class PlacedAxis : LinearAxis
{
    private const double LongestCategory = 130;

    private readonly ValueRange _range;
    private readonly Tick[] _ticks;

    public PlacedAxis(Axis axis, IEnumerable<double> reach, AxisPosition side, double length)
    {
        bool vertical = side == AxisPosition.Left;
        _range = RangeOf(axis, reach);
        _ticks = TicksOf(axis, _range, length, vertical);

        Position = side;
        Minimum = _range.Start;
        Maximum = _range.End;

        bool runsDownwards = vertical && axis.Categories.Count > 0;
        StartPosition = runsDownwards ? 1 : 0;
        EndPosition = runsDownwards ? 0 : 1;

        AxislineStyle = LineStyle.Solid;
        AxislineColor = Style.Ink;
        AxislineThickness = 1;
        TicklineColor = Style.Ink;
        MajorTickSize = 4;
        MinorTickSize = 2;
        AxisTickToLabelDistance = 2;
        FontSize = Style.SmallTextSize;
        Layer = AxisLayer.AboveSeries;
        LabelFormatter = position => Array.Find(_ticks, tick => tick.Position == position).Label.Encoded;
    }

    public double Length => _range.End - _range.Start;

    public double WidestLabel =>
        _ticks.Select(tick => Typeface.Measure(tick.Label, Style.SmallTextSize).Width).DefaultIfEmpty().Max();

    /// <summary>
    /// A value's position, or NaN. One far outside the range is drawn nearer, where pixels still fit a float.
    /// </summary>
    public double Place(double value) =>
        Math.Clamp(_range.Scale.Position(value), _range.Start - (1000 * Length), _range.End + (1000 * Length));

    /// <summary>For the edge of an area: zero on a log axis lies below the panel, rather than nowhere.</summary>
    public double PlaceOrBelow(double value) =>
        value <= 0 && !_range.Scale.Shows(value) ? _range.Start - Length : Place(value);

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        majorTickValues = [.. _ticks.Where(tick => !tick.Label.IsEmpty).Select(tick => tick.Position)];
        minorTickValues = [.. _ticks.Where(tick => tick.Label.IsEmpty).Select(tick => tick.Position)];
        majorLabelValues = majorTickValues;
    }

    private static Tick[] TicksOf(Axis axis, ValueRange range, double length, bool vertical)
    {
        if (axis.Categories.Count == 0)
        {
            double Room(Label label) => vertical ? 15 : Typeface.Measure(label, Style.SmallTextSize).Width + 9;
            return Ticks.For(range, length, Room);
        }

        double width = vertical ? LongestCategory : (length / axis.Categories.Count) - 4;
        IEnumerable<Label> labels = axis.Categories.Select(name => Typeface.Shorten(name, Style.SmallTextSize, width));
        return [.. labels.Select((label, position) => new Tick(position, label))];
    }

    private static ValueRange RangeOf(Axis axis, IEnumerable<double> reach)
    {
        if (axis.Categories.Count > 0)
        {
            double start = axis.Minimum ?? -0.5;
            double end = axis.Maximum ?? (axis.Categories.Count - 0.5);
            return ValueRange.Around([], Reporting.Scale.Linear).Limit(start, end);
        }

        double[] limits = [axis.Minimum ?? double.NaN, axis.Maximum ?? double.NaN];
        double[] values = [.. reach.Concat(limits).Where(axis.Scale.Shows)];
        double? minimum = axis.Minimum;
        if (axis.Scale == Reporting.Scale.Linear && values.Length > 0 && values.Min() == 0)
        {
            minimum ??= 0;
        }

        return ValueRange.Around(values, axis.Scale).Limit(minimum, axis.Maximum);
    }
}
