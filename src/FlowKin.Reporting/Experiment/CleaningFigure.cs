namespace FlowKin.Reporting.Experiment;

/// <summary>Kept and removed events, in a row of projections for each sample.</summary>
public static class CleaningFigure
{
    private const int EventsShown = 2000;

    public static Figure From(IReadOnlyList<CleanedSample> samples) => Of(samples, byProjection: false);

    /// <summary>As in the paper: a column for each sample, and also fluorescence against height.</summary>
    public static Figure ByProjection(IReadOnlyList<CleanedSample> samples) => Of(samples, byProjection: true);

    private static Figure Of(IReadOnlyList<CleanedSample> samples, bool byProjection)
    {
        IEnumerable<string> allReasons = samples.SelectMany(sample => sample.Reasons).OfType<string>();
        string[] reasons = [.. allReasons.Where(reason => reason.Length > 0).Distinct().Order(StringComparer.Ordinal)];

        List<Panel> panels = [];
        foreach ((int sampleIndex, CleanedSample sample) in samples.Index())
        {
            foreach ((int projection, Panel panel) in Projections(sample, reasons, againstHeight: byProjection).Index())
            {
                panels.Add(
                    byProjection
                        ? panel.At(row: projection, column: sampleIndex)
                        : panel.At(row: sampleIndex, column: projection)
                );
            }
        }

        int rows = panels.Select(panel => panel.Row + 1).DefaultIfEmpty(1).Max();
        return new Figure(
            Name: "cleaning",
            Title: "Cleaning",
            Caption: "Events that were kept, and those removed, coloured by the reason. "
                + $"A panel shows about {Numerals.Fixed(EventsShown, decimals: 0)} events at most, "
                + "with every group thinned alike.",
            Panels: panels
        )
        {
            Height = 200 * rows,
        };
    }

    private static List<Panel> Projections(CleanedSample sample, string[] reasons, bool againstHeight)
    {
        EventGroup[] groups = ThinnedGroups(sample, reasons);
        Channel?[] againstSize = [sample.Granularity, sample.SizeHeight, sample.Fluorescence];
        List<Panel> panels = [.. againstSize.OfType<Channel>().Select(y => Projection(sample.Size, y, groups))];
        if (againstHeight && sample.SizeHeight is { } height)
        {
            panels.Add(Projection(height, sample.Fluorescence, groups));
        }

        string kept = Numerals.Fixed(sample.Reasons.Count(string.IsNullOrEmpty), decimals: 0);
        string all = Numerals.Fixed(sample.Reasons.Count, decimals: 0);
        panels[0] = panels[0] with { Title = sample.Name, Subtitle = $"kept {kept} of {all} events" };
        return panels;
    }

    /// <summary>The kept events, and then those removed for each reason.</summary>
    private static EventGroup[] ThinnedGroups(CleanedSample sample, string[] reasons)
    {
        ILookup<string, int> events = Enumerable.Range(0, sample.Reasons.Count).ToLookup(i => sample.Reasons[i] ?? "");
        double share = Math.Min(1, (double)EventsShown / sample.Reasons.Count);
        int[] Thinned(string reason)
        {
            int[] all = [.. events[reason]];
            int most = (int)Math.Ceiling(share * all.Length);
            return [.. Thinning.Indices(all.Length, most).Select(i => all[i])];
        }

        var kept = new EventGroup("kept", Colour.Grey.Tint(0.8), Thinned(reason: ""));
        var removed = reasons.Select((reason, index) => new EventGroup(reason, Colour.Nth(index), Thinned(reason)));
        return [kept, .. removed];
    }

    private static Panel Projection(Channel x, Channel y, EventGroup[] groups)
    {
        List<Series> series = [];
        foreach (EventGroup group in groups)
        {
            var points = new Scatter(group.Name, Pick(x, group.Events), Pick(y, group.Events));
            series.Add(points with { Colour = group.Colour, Radius = 0.8 });
        }

        int[] shown = [.. groups.SelectMany(group => group.Events)];
        return new Panel(Title: "", AxisFor(x, shown), AxisFor(y, shown), series) { Subtitle = "" };
    }

    private static double[] Pick(Channel channel, int[] events) => [.. events.Select(i => channel.Values[i])];

    private static Axis AxisFor(Channel channel, int[] events) =>
        new(channel.Name, Unit: "a.u.") { Scale = ScaleFor(Pick(channel, events), showsZero: false) };

    /// <summary>A log axis would hide events at or below zero, which are often the very ones removed.</summary>
    /// <param name="showsZero">Whether it must, even if every event is above zero.</param>
    internal static Scale ScaleFor(IEnumerable<double> events, bool showsZero)
    {
        double[] values = [.. events.Where(double.IsFinite)];
        double typical = new Sample(values.Select(Math.Abs), Scale.Log).Quantile(0.5);
        double negative = new Sample(values.Select(value => -value), Scale.Log).Quantile(0.5);
        double cofactor = double.MaxNumber(double.MaxNumber(typical / 30, negative), 1e-100);
        bool suitsLog = values.All(value => value > 0) || double.IsNaN(typical);
        return suitsLog && !showsZero ? Scale.Log : Scale.Asinh(cofactor);
    }

    /// <param name="Events">Their indices in the sample.</param>
    private sealed record EventGroup(string Name, Colour Colour, int[] Events);
}

/// <param name="Reasons">Why each event was removed; null or empty for one that was kept.</param>
public sealed record CleanedSample(
    string Name,
    IReadOnlyList<string?> Reasons,
    Channel Size,
    Channel Fluorescence,
    Channel? SizeHeight = null,
    Channel? Granularity = null
);

/// <summary>One detector's value for every event of a sample.</summary>
public sealed record Channel(string Name, IReadOnlyList<double> Values);
