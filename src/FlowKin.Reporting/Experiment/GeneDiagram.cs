namespace FlowKin.Reporting.Experiment;

/// <summary>One rate of a gene, in words.</summary>
/// <param name="Lines">Up to three short ones: its value, its interval and its half-time.</param>
internal sealed record ShownRate(string Name, IReadOnlyList<string> Lines);

/// <param name="Note">One line on what the arrows cannot show.</param>
/// <param name="On">One rate, or two where the treatment changes it. So too for <paramref name="Off"/>.</param>
/// <param name="Locking">Null for a gene that cannot lock.</param>
internal sealed record ShownGene(
    string Name,
    string Note,
    IReadOnlyList<ShownRate> On,
    IReadOnlyList<ShownRate> Off,
    (ShownRate FromActive, ShownRate FromSilent)? Locking
);

/// <summary>A gene's states, one below another, with the rates beside the arrows. Its units are about pixels.</summary>
internal static class GeneDiagram
{
    private const double Width = 264;
    private const double Centre = Width / 2;
    private const double BoxWidth = 70;
    private const double BoxHeight = 22;
    private const double ArrowOffset = 6;
    private const double TextOffset = 68;
    private const double RateHeight = 51;
    private const double LineHeight = 11.5;
    private const double FontSize = 10;

    public static Colour OfActive => Colour.BluishGreen;

    public static Colour OfLocked => Colour.Vermilion;

    /// <param name="height">That which its panel leaves for it.</param>
    public static Panel From(ShownGene gene, double height)
    {
        double active = height - (BoxHeight / 2) - 1;
        double lowest = (BoxHeight / 2) + 1;
        double silent = gene.Locking is null ? lowest : double.Lerp(lowest, active, 0.45);
        double between = (active + silent) / 2;
        List<Series> shapes =
        [
            State("active", active, OfActive),
            State("silent", silent, Colour.Grey),
            Arrow(Centre - ArrowOffset, from: silent, to: active),
            Arrow(Centre + ArrowOffset, from: active, to: silent),
            .. Texts(gene.On, Centre - TextOffset, between),
            .. Texts(gene.Off, Centre + TextOffset, between),
        ];
        if (gene.Locking is var (fromActive, fromSilent))
        {
            double aboveLocked = (silent + lowest) / 2;
            shapes.Add(State("locked", lowest, OfLocked));
            shapes.Add(Arrow(Centre, from: silent, to: lowest));
            shapes.AddRange(Texts([fromSilent], Centre + TextOffset, aboveLocked));
            shapes.AddRange(ArrowRoundTheLeft(from: active, to: lowest));
            shapes.AddRange(Texts([fromActive], Centre - TextOffset, aboveLocked));
        }

        return Panel.Schematic(gene.Name, Width, height, shapes) with
        {
            Subtitle = gene.Note,
        };
    }

    private static BoxShape State(string name, double y, Colour colour) =>
        new(Centre, y, BoxWidth, BoxHeight, name) { Colour = colour, Fill = colour.Tint(0.2) };

    /// <summary>Between the boxes at two heights.</summary>
    private static ArrowShape Arrow(double x, double from, double to)
    {
        double clearance = Math.Sign(to - from) * ((BoxHeight / 2) + 2);
        return new ArrowShape(x, from + clearance, x, to - clearance);
    }

    private static Series[] ArrowRoundTheLeft(double from, double to)
    {
        const double Margin = 1;
        const double BoxEdge = Centre - (BoxWidth / 2) - 2;
        return
        [
            new Line("", X: [BoxEdge, Margin, Margin], Y: [from, from, to]) { Colour = Colour.Grey, Thickness = 1 },
            new ArrowShape(Margin, to, BoxEdge, to) { Colour = Colour.Grey },
        ];
    }

    /// <summary>One below another, around a point.</summary>
    private static IEnumerable<TextShape> Texts(IReadOnlyList<ShownRate> rates, double x, double y)
    {
        foreach ((int index, ShownRate rate) in rates.Index())
        {
            double middle = y + (RateHeight * (((rates.Count - 1) / 2.0) - index));
            double top = middle + (LineHeight * rate.Lines.Count / 2);
            yield return new TextShape(x, top, rate.Name) { FontSize = FontSize, Colour = Colour.DeepBlue };
            foreach ((int line, string text) in rate.Lines.Index())
            {
                yield return new TextShape(x, top - (LineHeight * (line + 1)), text) { FontSize = FontSize };
            }
        }
    }
}
