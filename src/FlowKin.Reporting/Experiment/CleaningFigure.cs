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
        string[] reasons =
        [
            .. samples
                .SelectMany(sample => sample.Reasons)
                .OfType<string>()
                .Where(reason => reason.Length > 0)
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];
        Panel[] panels =
        [
            .. samples.SelectMany(
                (sample, i) =>
                    Projections(sample, reasons, byProjection)
                        .Select((panel, j) => byProjection ? panel.At(j, i) : panel.At(i, j))
            ),
        ];
        return new(
            "cleaning",
            "Cleaning",
            $"Events that were kept, and those removed, coloured by the reason. A panel shows about {Numerals.Fixed(EventsShown, 0)} events at most, with every group thinned alike.",
            panels
        )
        {
            Height = 200 * panels.Select(panel => panel.Row + 1).DefaultIfEmpty(1).Max(),
        };
    }

    private static IEnumerable<Panel> Projections(CleanedSample sample, string[] reasons, bool againstHeight)
    {
        ILookup<string, int> events = Enumerable.Range(0, sample.Reasons.Count).ToLookup(i => sample.Reasons[i] ?? "");
        double share = Math.Min(1, (double)EventsShown / sample.Reasons.Count);
        int[] Shown(string reason)
        {
            int[] all = [.. events[reason]];
            return [.. Thinning.Indices(all.Length, (int)Math.Ceiling(share * all.Length)).Select(i => all[i])];
        }

        (string Name, Colour Colour, int[] Events)[] groups =
        [
            ("kept", Colour.Grey.Tint(0.8), Shown("")),
            .. reasons.Select((reason, i) => (reason, Colour.Nth(i), Shown(reason))),
        ];
        int[] shown = [.. groups.SelectMany(group => group.Events)];
        int kept = events[""].Count();

        Channel?[] channels = [sample.Granularity, sample.SizeHeight, sample.Fluorescence];
        IEnumerable<(Channel X, Channel Y)> pairs = channels
            .OfType<Channel>()
            .Select(channel => (sample.Size, channel));
        return (
            againstHeight && sample.SizeHeight is { } height ? pairs.Append((height, sample.Fluorescence)) : pairs
        ).Select<(Channel X, Channel Y), Panel>(
            (pair, column) =>
                new Panel(
                    column == 0 ? sample.Name : "",
                    AxisFor(pair.X, shown),
                    AxisFor(pair.Y, shown),
                    [
                        .. groups.Select(group => new Scatter(
                            group.Name,
                            Pick(pair.X, group.Events),
                            Pick(pair.Y, group.Events)
                        )
                        {
                            Colour = group.Colour,
                            Radius = 0.8,
                        }),
                    ]
                )
                {
                    Subtitle =
                        column == 0
                            ? $"kept {Numerals.Fixed(kept, 0)} of {Numerals.Fixed(sample.Reasons.Count, 0)} events"
                            : "",
                }
        );
    }

    private static double[] Pick(Channel channel, int[] events) => [.. events.Select(i => channel.Values[i])];

    /// <summary>A log axis would hide events at or below zero, which are often the very ones removed.</summary>
    private static Axis AxisFor(Channel channel, int[] events)
    {
        double[] values = Array.FindAll(Pick(channel, events), double.IsFinite);
        double typical = new Sample(values.Select(Math.Abs), Scale.Log).Quantile(0.5);
        double negative = new Sample(values.Select(value => -value), Scale.Log).Quantile(0.5);
        double cofactor = double.MaxNumber(double.MaxNumber(typical / 30, negative), 1e-100);
        return new(channel.Name, "a.u.")
        {
            Scale = values.All(value => value > 0) || double.IsNaN(typical) ? Scale.Log : Scale.Asinh(cofactor),
        };
    }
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
