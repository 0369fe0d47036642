using MathNet.Numerics.RootFinding;

namespace FlowKin.Cytometry;

/// <summary>The transforms that analysis programs apply for display, and sometimes leave in what they export.</summary>
internal static class DisplayScale
{
    /// <summary>One dim sample on a linear scale gives this evidence too, so it counts only if every sample does.</summary>
    public const string LikePositions = "look like positions on a plot's axis";

    /// <summary>No asinh or natural logarithm of a 32-bit reading is larger.</summary>
    private const double LargestLogarithm = 23;

    /// <summary>From this range up, a linear detector's noise alone exceeds that.</summary>
    private const double WideRange = 65_000;

    private const double MostPositions = 4097;
    private const int FewestEvents = 50;

    /// <summary>What suggests that a channel's values are not linear. Null if nothing does.</summary>
    public static string? Evidence(FcsMetadata file, FcsChannel channel, double[] values)
    {
        double[] finite = Array.FindAll(values, double.IsFinite);
        if (channel.IsInteger || finite.Length < FewestEvents)
        {
            return null;
        }

        var (least, most, isTable) = (finite.Min(), finite.Max(), double.IsNegativeInfinity(channel.Range));
        var top = TextSegment.ParseNumber(file.Keywords.GetValueOrDefault($"flowCore_$P{channel.Index + 1}Rmax") ?? "")
            ?? channel.Range;
        if (least < most && most * channel.Gain <= LargestLogarithm && top is <= LargestLogarithm or >= WideRange)
        {
            return "are all small, as after an asinh, logicle or log transform";
        }

        var looksPlaced =
            least >= 0
            && most <= MostPositions
            && (Array.TrueForAll(finite, double.IsInteger) || (most <= 1024 && least > most / 20));
        var saysTransformed =
            string.Equals(
                file.Keywords.GetValueOrDefault("transformation"),
                "custom",
                StringComparison.OrdinalIgnoreCase
            )
            && top <= MostPositions;
        return saysTransformed ? "are marked as transformed, and have a narrow range"
            : isTable && looksPlaced ? LikePositions
            : null;
    }

    /// <summary>
    /// The reading at a position from 0 to 1 on a logicle axis: a·exp(b·y) − c·exp(−d·y) + f, mirrored about the place of zero
    /// (Moore and Parks 2012, Cytometry A 81:273).
    /// </summary>
    public static Func<double, double> Logicle(double top, double linearDecades, double decades, double negativeDecades)
    {
        var width = linearDecades / (decades + negativeDecades);
        var (zero, b) = (
            (negativeDecades / (decades + negativeDecades)) + width,
            (decades + negativeDecades) * Math.Log(10)
        );
        var d =
            width == 0
                ? b
                : Brent.FindRoot(own => (2 * Math.Log(own / b)) + (width * (b + own)), 1e-12, b, accuracy: 1e-12);
        double Curve(double position) => Math.Exp(b * position) - Math.Exp(((b + d) * (zero + width)) - (d * position));
        var (atZero, factor) = (Curve(zero), top / (Curve(1) - Curve(zero)));
        return position => Math.CopySign(factor * (Curve(zero + Math.Abs(position - zero)) - atZero), position - zero);
    }
}
