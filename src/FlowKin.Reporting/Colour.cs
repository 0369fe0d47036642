namespace FlowKin.Reporting;

/// <summary>A colour. The named ones are Okabe and Ito's, which colour-blind readers can tell apart.</summary>
public readonly record struct Colour(byte Red, byte Green, byte Blue, byte Alpha = 255)
{
    public static Colour Black => new(0, 0, 0);

    public static Colour Orange => new(230, 159, 0);

    public static Colour SkyBlue => new(86, 180, 233);

    public static Colour BluishGreen => new(0, 158, 115);

    public static Colour Yellow => new(240, 228, 66);

    public static Colour DeepBlue => new(0, 114, 178);

    public static Colour Vermilion => new(213, 94, 0);

    public static Colour ReddishPurple => new(204, 121, 167);

    public static Colour Grey => new(140, 140, 140);

    public static Colour White => new(255, 255, 255);

    /// <summary>The colour of the n-th of several series. Yellow, the faintest on paper, comes last.</summary>
    public static Colour Nth(int index)
    {
        ReadOnlySpan<Colour> palette =
        [
            DeepBlue,
            Vermilion,
            BluishGreen,
            Orange,
            ReddishPurple,
            SkyBlue,
            Black,
            Yellow,
        ];
        return palette[index % palette.Length];
    }

    public Colour WithOpacity(double opacity) =>
        this with
        {
            Alpha = (byte)Math.Round(255 * Math.Clamp(opacity, 0, 1)),
        };

    /// <summary>An opaque mix with white: white at strength 0, this colour at 1.</summary>
    public Colour Tint(double strength)
    {
        byte Mix(byte channel) => (byte)Math.Round(255 - (Math.Clamp(strength, 0, 1) * (255 - channel)));
        return new(Mix(Red), Mix(Green), Mix(Blue));
    }
}
