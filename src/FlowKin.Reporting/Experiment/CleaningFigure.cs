namespace FlowKin.Reporting.Experiment;

/// <summary>Kept and removed events, in a row of projections for each sample.</summary>
public static class CleaningFigure
{
    private const int EventsShown = 2000;

    public static Figure From(IReadOnlyList<CleanedSample> samples)
    {
        string[] reasons = [.. samples.SelectMany(sample => sample.Reasons).OfType<string>().Where(reason => reason.Length > 0).Distinct().Order(StringComparer.Ordinal)];
        Panel[] panels = [.. samples.SelectMany((sample, row) => Projections(sample, reasons).Select((panel, column) => panel.At(row, column)))];
        return new(
            "cleaning",
            "Cleaning",
            $"Events that were kept, and those removed, coloured by the reason. A panel shows about {Numerals.Fixed(EventsShown, 0)} events at most, with every group thinned alike.",
            panels)
        {
            Height = 200 * Math.Max(samples.Count, 1),
        };
    }

    private static IEnumerable<Panel> Projections(CleanedSample sample, string[] reasons)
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
        return channels.OfType<Channel>().Select((channel, column) => new Panel(
            column == 0 ? sample.Name : "",
            AxisFor(sample.Size, shown),
            AxisFor(channel, shown),
            [.. groups.Select(group => new Scatter(group.Name, Pick(sample.Size, group.Events), Pick(channel, group.Events)) { Colour = group.Colour, Radius = 0.8 })])
        {
            Subtitle = column == 0 ? $"kept {Numerals.Fixed(kept, 0)} of {Numerals.Fixed(sample.Reasons.Count, 0)} events" : "",
        });
    }

    private static double[] Pick(Channel channel, int[] events) => [.. events.Select(i => channel.Values[i])];

    /// <summary>A log axis would hide events at or below zero, which are often the very ones removed.</summary>
    private static Axis AxisFor(Channel channel, int[] events)
    {
        double[] values = Array.FindAll(Pick(channel, events), double.IsFinite);
        double typical = new Sample(values.Select(Math.Abs), Scale.Log).Quantile(0.5);
        double negative = new Sample(values.Select(value => -value), Scale.Log).Quantile(0.5);
        double cofactor = double.MaxNumber(double.MaxNumber(typical / 30, negative), 1e-100);
        return new(channel.Name, "a.u.") { Scale = values.All(value => value > 0) || double.IsNaN(typical) ? Scale.Log : Scale.Asinh(cofactor) };
    }
}
