namespace FlowKin.Reporting.Experiment;

/// <summary>The share of one sample's cells that are bright. Either is NaN where there is none.</summary>
internal sealed record BrightMoment(double Hour, double Measured, double Fitted);

/// <summary>The samples that were treated equally long.</summary>
/// <param name="Washout">In hours: 0 if they were never treated, and null if that never ended.</param>
/// <param name="Active">The gene's share at each hour, with its 90% interval. It may be empty, as may the next.</param>
internal sealed record ShownPulse(
    double? Washout,
    IReadOnlyList<BrightMoment> Samples,
    IReadOnlyList<Estimate> Active,
    IReadOnlyList<Estimate> Locked
);

/// <param name="Threshold">A cell that reads above it is bright. Null if there is none.</param>
/// <param name="Gene">Null unless switching is needed.</param>
internal sealed record ShownShares(string Name, double? Threshold, IReadOnlyList<ShownPulse> Pulses, ShownGene? Gene);

/// <summary>What a course's report opens with: the cells that are bright, and those that are active.</summary>
internal static class SharesFigure
{
    private const int MostPulses = 8;
    private const double RowHeight = 190;

    /// <summary>What a diagram's title, subtitle and margin take of its rows.</summary>
    private const double DiagramMargins = 42;

    // The grid has ten columns, so that a diagram can be a little wider than a plot.
    private const int PlotColumns = 6;
    private const int DiagramColumns = 4;

    private static readonly Axis Share = new("cells", "%") { Minimum = -5, Maximum = 105 };

    public static Figure From(string channel, IReadOnlyList<ShownShares> courses)
    {
        bool anySwitches = courses.Any(course => course.Gene is not null);
        IReadOnlyList<Panel> panels = anySwitches
            ? WithDiagrams(courses)
            : PanelGrid.Fill(courses.SelectMany(PulsePanels), columns: 2);
        string title = anySwitches ? "Bright is not active" : "The share of cells that are bright";
        return new Figure(Name: "shares", title, Caption(channel, courses), panels)
        {
            Width = panels.Count == 1 ? 480 : 720,
            Height = RowHeight * PanelGrid.RowsOf(panels),
        };
    }

    private static string Caption(string channel, IReadOnlyList<ShownShares> courses)
    {
        string[] thresholds = [.. courses.Select(ThresholdOf).Distinct()];
        string threshold =
            thresholds.Length == 1
                ? thresholds[0]
                : string.Join(" and ", courses.Select(course => $"{ThresholdOf(course)} for {course.Name}"));
        string caption = $"A cell is bright if its {channel} is above {threshold}; experiment.threshold sets that.";
        if (courses.Any(course => course.Gene is not null))
        {
            caption +=
                " It stays bright for a while after its gene goes silent, since the protein lasts. "
                + "The active and locked shares are the model's, with 90% bands. "
                + "A half-time is how long half of the cells would take over that step alone.";
        }

        bool isThinned = courses.Any(course => course.Pulses.Count > MostPulses);
        return isThinned ? $"{caption} At most {MostPulses} lengths of pulse are shown." : caption;
    }

    private static string ThresholdOf(ShownShares course) =>
        course.Threshold is { } threshold ? Numerals.Significant(threshold).ToString() : "the background";

    /// <summary>Each course takes rows of its own, with its pulses on the left and its gene on the right.</summary>
    private static List<Panel> WithDiagrams(IReadOnlyList<ShownShares> courses)
    {
        List<Panel> placed = [];
        foreach (ShownShares course in courses)
        {
            int top = PanelGrid.RowsOf(placed);
            int diagramRows = course.Gene?.Locking is null ? 1 : 2;
            Panel[] plots = PulsePanels(course);
            int abreast = plots.Length > diagramRows ? 2 : 1;
            int columnSpan = PlotColumns / abreast;
            int rowSpan = plots.Length == 1 ? diagramRows : 1;
            foreach ((int index, Panel plot) in plots.Index())
            {
                placed.Add(plot.At(top + (index / abreast), columnSpan * (index % abreast), rowSpan, columnSpan));
            }

            if (course.Gene is { } gene)
            {
                Panel diagram = GeneDiagram.From(gene, height: (diagramRows * RowHeight) - DiagramMargins);
                placed.Add(diagram.At(top, PlotColumns, diagramRows, DiagramColumns));
            }
        }

        return placed;
    }

    private static Panel[] PulsePanels(ShownShares course)
    {
        double[] hours = [.. course.Pulses.SelectMany(pulse => pulse.Samples).Select(sample => sample.Hour), 0];
        var unit = DurationUnit.Fitting(hours.Max());
        double margin = 0.04 * (hours.Max() - hours.Min());
        var time = new Axis("time", unit.Symbol)
        {
            Minimum = unit.Count(hours.Min() - margin),
            Maximum = unit.Count(hours.Max() + margin),
        };

        Panel PanelOf(ShownPulse pulse) =>
            new(course.Name, time, Share, [.. SeriesOf(pulse, unit, lastHour: hours.Max() + margin)])
            {
                Subtitle = unit.Pulse(pulse.Washout),
            };

        return [.. Thinning.Indices(course.Pulses.Count, MostPulses).Select(index => PanelOf(course.Pulses[index]))];
    }

    private static IEnumerable<Series> SeriesOf(ShownPulse pulse, DurationUnit unit, double lastHour)
    {
        if (pulse.Washout is not 0)
        {
            double end = unit.Count(Math.Min(pulse.Washout ?? lastHour, lastHour));
            yield return new Band("treatment", X: [0, end], Low: [0, 0], High: [100, 100])
            {
                Colour = Colour.Grey.Tint(0.5),
            };
        }

        Series[] states =
        [
            .. Path("active", pulse.Active, unit, GeneDiagram.OfActive),
            .. Path("locked", pulse.Locked, unit, GeneDiagram.OfLocked),
        ];
        foreach (Series series in states)
        {
            yield return series;
        }

        double[] times = [.. pulse.Samples.Select(sample => unit.Count(sample.Hour))];
        double[] measured = [.. pulse.Samples.Select(sample => 100 * sample.Measured)];
        double[] fitted = [.. pulse.Samples.Select(sample => 100 * sample.Fitted)];

        // A ring is opaque, so the measured points go on top.
        yield return new Scatter("bright, model", times, fitted) { Marker = Marker.Ring, Radius = 4 };
        yield return new Scatter("bright, measured", times, measured) { Colour = Colour.Black, Radius = 2.2 };
    }

    private static Series[] Path(string state, IReadOnlyList<Estimate> shares, DurationUnit unit, Colour colour)
    {
        Estimate InPercent(Estimate share) =>
            new(unit.Count(share.Position), 100 * share.Value, 100 * share.Low, 100 * share.High);

        if (shares.Count == 0)
        {
            return [];
        }

        Estimate[] percents = [.. shares.Select(InPercent)];
        Band band = Band.Through($"{state}, 90% band", percents) with { Colour = colour, InLegend = false };
        return [band, Line.Through(state, percents) with { Colour = colour }];
    }
}
