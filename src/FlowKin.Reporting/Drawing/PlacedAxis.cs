using OxyPlot;
using OxyPlot.Axes;

namespace FlowKin.Reporting.Drawing;

/// <summary>An axis with its range and ticks settled. OxyPlot, which has no asinh axis, sees only linear positions.</summary>
internal sealed class PlacedAxis : LinearAxis
{
    private const double LongestCategory = 130;

    private readonly ValueRange _range;
    private readonly Tick[] _ticks;

    public PlacedAxis(Axis axis, IEnumerable<double> reach, AxisPosition side, double length)
    {
        bool vertical = side == AxisPosition.Left;
        int categories = axis.Categories.Count;
        _range = RangeOf(axis, reach);
        double categoryWidth = vertical ? LongestCategory : (length / Math.Max(categories, 1)) - 4;
        _ticks =
            categories > 0
                ?
                [
                    .. axis.Categories.Select(
                        (name, i) => new Tick(i, Typeface.Shorten(name, Style.SmallTextSize, categoryWidth))
                    ),
                ]
                : Ticks.For(_range, length, label =>
                    vertical ? 15 : Typeface.Measure(label, Style.SmallTextSize).Width + 9
                );

        (Position, Minimum, Maximum) = (side, _range.Start, _range.End);
        (StartPosition, EndPosition) = vertical && categories > 0 ? (1, 0) : (0, 1);
        (AxislineStyle, AxislineColor, AxislineThickness, TicklineColor) = (LineStyle.Solid, Style.Ink, 1, Style.Ink);
        (MajorTickSize, MinorTickSize, AxisTickToLabelDistance, FontSize) = (4, 2, 2, Style.SmallTextSize);
        Layer = AxisLayer.AboveSeries;
        LabelFormatter = position => Array.Find(_ticks, tick => tick.Position == position).Label.Encoded;
    }

    public double Length => _range.End - _range.Start;

    public double WidestLabel =>
        _ticks.Select(tick => Typeface.Measure(tick.Label, Style.SmallTextSize).Width).DefaultIfEmpty().Max();

    /// <summary>A value's position, or NaN. One far outside the range is drawn nearer, where pixels still fit a float.</summary>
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
        majorLabelValues = majorTickValues = [
            .. _ticks.Where(tick => !tick.Label.IsEmpty).Select(tick => tick.Position),
        ];
        minorTickValues = [.. _ticks.Where(tick => tick.Label.IsEmpty).Select(tick => tick.Position)];
    }

    private static ValueRange RangeOf(Axis axis, IEnumerable<double> reach)
    {
        if (axis.Categories.Count > 0)
        {
            return ValueRange
                .Around([], Reporting.Scale.Linear)
                .Limit(axis.Minimum ?? -0.5, axis.Maximum ?? (axis.Categories.Count - 0.5));
        }

        double[] values =
        [
            .. reach.Append(axis.Minimum ?? double.NaN).Append(axis.Maximum ?? double.NaN).Where(axis.Scale.Shows),
        ];
        bool startsAtZero = axis.Scale == Reporting.Scale.Linear && values.Length > 0 && values.Min() == 0;
        return ValueRange.Around(values, axis.Scale).Limit(axis.Minimum ?? (startsAtZero ? 0 : null), axis.Maximum);
    }
}
