namespace FlowKin.Reporting.Experiment;

/// <param name="Passed">For each event that reached the gate, whether it passed.</param>
internal abstract record ShownGate(string SampleName, bool[] Passed);

internal sealed record ShownRange(string SampleName, bool[] Passed, Channel X, double? Min, double? Max)
    : ShownGate(SampleName, Passed);

internal sealed record ShownPolygon(
    string SampleName,
    bool[] Passed,
    Channel X,
    Channel Y,
    IReadOnlyList<(double X, double Y)> Corners
) : ShownGate(SampleName, Passed);

/// <summary>The user's own gates, each over the events that reached it. Each sample starts a row.</summary>
internal static class GatesFigure
{
    private const int EventsShown = 2000;
    private const int HistogramBins = 60;

    /// <summary>A side is straight in linear values, and so curves on the axes.</summary>
    private const int PointsOnASide = 40;

    private static readonly Colour OfKept = Colour.Grey.Tint(0.8);
    private static readonly Colour OfRemoved = Colour.Nth(0);

    public static Figure From(IReadOnlyList<IReadOnlyList<ShownGate>> samples)
    {
        int columns = PanelGrid.ColumnsFor(samples.Max(gates => gates.Count));
        int rows = 0;
        List<Panel> panels = [];
        foreach (IReadOnlyList<ShownGate> gates in samples)
        {
            Panel[] ofSample = PanelGrid.Fill(gates.Select(PanelOf), columns);
            panels.AddRange(ofSample.Select(panel => panel.At(rows + panel.Row, panel.Column)));
            rows += PanelGrid.RowsFor(gates.Count, columns);
        }

        const string Caption =
            "Each gate of experiment.gates, in order, over the events that passed those before it. "
            + "A polygon's sides are straight in linear values, so they may curve on these axes. "
            + "An imported population is shown by its events, on the channels of its last gate, without compensation.";
        return new Figure(Name: "gates", Title: "Your gates", Caption, panels) { Height = 200 * rows };
    }

    private static Panel PanelOf(ShownGate gate)
    {
        Panel panel = gate is ShownPolygon polygon ? PolygonPanel(polygon) : RangePanel((ShownRange)gate);
        string passed = Numerals.Fixed(gate.Passed.Count(passes => passes), decimals: 0);
        string reached = Numerals.Fixed(gate.Passed.Length, decimals: 0);
        return panel with { Title = gate.SampleName, Subtitle = $"{passed} of {reached} events pass" };
    }

    private static Panel RangePanel(ShownRange gate)
    {
        double[] limits = [.. new[] { gate.Min, gate.Max }.OfType<double>()];
        ValueRange range = RangeOf(gate.X, limits);
        Histogram all = new Sample(gate.X.Values, range.Scale).Histogram("events", range, HistogramBins);
        List<Series> series = [all with { Colour = OfKept }];
        series.AddRange(limits.Select(limit => ReferenceLine.Vertical("gate", limit)));
        return new Panel(Title: "", range.ToAxis(gate.X.Name), new Axis("density") { Minimum = 0 }, series);
    }

    private static Panel PolygonPanel(ShownPolygon gate)
    {
        ILookup<bool, int> byOutcome = Thinning.Indices(gate.Passed.Length, EventsShown).ToLookup(i => gate.Passed[i]);
        Scatter Events(string name, bool passed, Colour colour)
        {
            double[] x = [.. byOutcome[passed].Select(i => gate.X.Values[i])];
            double[] y = [.. byOutcome[passed].Select(i => gate.Y.Values[i])];
            return new Scatter(name, x, y) { Colour = colour, Radius = 0.8 };
        }

        ValueRange xRange = RangeOf(gate.X, [.. gate.Corners.Select(corner => corner.X)]);
        ValueRange yRange = RangeOf(gate.Y, [.. gate.Corners.Select(corner => corner.Y)]);
        List<Series> series = [Events("inside", passed: true, OfKept), Events("outside", passed: false, OfRemoved)];
        if (gate.Corners.Count > 0)
        {
            series.Add(Outline(gate.Corners, xRange.Scale, yRange.Scale));
        }

        return new Panel(Title: "", xRange.ToAxis(gate.X.Name), yRange.ToAxis(gate.Y.Name), series);
    }

    private static Line Outline(IReadOnlyList<(double X, double Y)> corners, Scale xScale, Scale yScale)
    {
        List<double> x = [];
        List<double> y = [];
        foreach ((int index, (double X, double Y) from) in corners.Index())
        {
            (double X, double Y) to = corners[(index + 1) % corners.Count];
            foreach (double share in EvenShares(from.X, to.X, xScale).Union(EvenShares(from.Y, to.Y, yScale)).Order())
            {
                x.Add(double.Lerp(from.X, to.X, share));
                y.Add(double.Lerp(from.Y, to.Y, share));
            }
        }

        return new Line("gate", x, y)
        {
            Colour = Colour.Black,
            Thickness = 1,
            Dash = Dash.Dashed,
        };
    }

    /// <summary>Shares of the way from one value to another, which look evenly spaced on the scale.</summary>
    private static IEnumerable<double> EvenShares(double from, double to, Scale scale)
    {
        for (int point = 0; point <= PointsOnASide && from != to; point++)
        {
            double position = double.Lerp(scale.Position(from), scale.Position(to), (double)point / PointsOnASide);
            yield return (scale.Value(position) - from) / (to - from);
        }
    }

    /// <summary>It covers the events, and the gate's limits as far as a decade beyond them.</summary>
    private static ValueRange RangeOf(Channel channel, double[] limits)
    {
        Scale scale = CleaningFigure.ScaleFor(channel.Values, showsZero: Array.Exists(limits, limit => limit <= 0));
        ValueRange ofEvents = ValueRange.Covering([new Sample(channel.Values, scale)], scale);
        double Near(double limit) =>
            scale.Value(Math.Clamp(scale.Position(limit), ofEvents.Start - 1, ofEvents.End + 1));
        return ValueRange.Around([ofEvents.Minimum, ofEvents.Maximum, .. limits.Select(Near)], scale);
    }
}
