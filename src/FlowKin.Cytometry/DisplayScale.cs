using FlowKin.Numerics;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>The transforms that analysis programs apply for display, and sometimes leave in what they export.</summary>
internal static class DisplayScale
{
    /// <summary>
    /// One dim sample on a linear scale gives this evidence too, so it counts only if every sample does.
    /// </summary>
    public const string LikePositions = "look like positions on a plot's axis";

    /// <summary>No asinh or natural logarithm of a 32-bit reading is larger.</summary>
    private const double LargestLogarithm = 23;

    /// <summary>From this range up, a linear detector's noise alone exceeds that.</summary>
    private const double WideRange = 65_000;

    private const double MostPositions = 4097;
    private const int FewestEvents = 50;
    private const int FewestSteps = 10;

    /// <summary>What suggests that a channel's values are not linear. Null if nothing does.</summary>
    public static string? Evidence(FcsMetadata file, FcsChannel channel, double[] values)
    {
        double[] finite = Array.FindAll(values, double.IsFinite);
        if (channel.IsInteger || finite.Length < FewestEvents)
        {
            return null;
        }

        var evidence = EvidenceOfRange(file, channel, finite);
        return evidence is null || ComeFromLogAmplifier(finite) ? null : evidence;
    }

    /// <summary>
    /// A dim sample's linear values may be small, but a log amplifier marks them: its floor reads 1, or its steps rise
    /// by one ratio. A logarithm would put that floor at 0, and space those steps evenly.
    /// </summary>
    private static bool ComeFromLogAmplifier(double[] values)
    {
        if (Floor.Of(values) is { Value: 1 } && !Array.TrueForAll(values, double.IsInteger))
        {
            return true;
        }

        // Among the brightest, most steps are empty. Over less than a factor of 3, even steps look like equal ratios.
        var bright = values.Quantile(0.99);
        double[] levels = [.. values.Where(value => value <= bright).Distinct().Order()];
        if (levels[0] <= 0 || levels[^1] < 3 * levels[0] || levels.Length < FewestSteps)
        {
            return false;
        }

        double[] steps = [.. levels.Zip(levels.Skip(1), (lower, upper) => Math.Log(upper / lower))];
        var typical = steps.Median();
        return steps.Count(step => Math.Abs(step - typical) < 0.1 * typical) > 0.7 * steps.Length;
    }

    private static string? EvidenceOfRange(FcsMetadata file, FcsChannel channel, double[] finite)
    {
        var least = finite.Min();
        var most = finite.Max();
        var flowCoreTop = file.Keywords.GetValueOrDefault($"flowCore_$P{channel.Index + 1}Rmax");
        var top = TextSegment.ParseNumber(flowCoreTop) ?? channel.Range;
        if (least < most && most * channel.Gain <= LargestLogarithm && top is <= LargestLogarithm or >= WideRange)
        {
            return "are all small, as after an asinh, logicle or log transform";
        }

        var transformation = file.Keywords.GetValueOrDefault("transformation");
        if (string.Equals(transformation, "custom", StringComparison.OrdinalIgnoreCase) && top <= MostPositions)
        {
            return "are marked as transformed, and have a narrow range";
        }

        var isTable = double.IsNegativeInfinity(channel.Range);
        var fitsAnAxis = least >= 0 && most <= MostPositions;
        if (!isTable || !fitsAnAxis)
        {
            return null;
        }

        var areWhole = Array.TrueForAll(finite, double.IsInteger);
        var areNarrow = most <= 1024 && least > most / 20;
        return areWhole || areNarrow ? LikePositions : null;
    }

    /// <summary>
    /// The reading at a position from 0 to 1 on a logicle axis: a·exp(b·y) − c·exp(−d·y) + f, mirrored about the place
    /// of zero (Moore and Parks 2012, Cytometry A 81:273).
    /// </summary>
    public static Func<double, double> Logicle(double top, double linearDecades, double decades, double negativeDecades)
    {
        var allDecades = decades + negativeDecades;
        var width = linearDecades / allDecades;
        var zero = (negativeDecades / allDecades) + width;
        var b = allDecades * Math.Log(10);
        var d = b;
        if (width != 0)
        {
            double Residual(double trial) => (2 * Math.Log(trial / b)) + (width * (b + trial));
            d = Brent.FindRoot(Residual, lowerBound: 1e-12, upperBound: b, accuracy: 1e-12);
        }

        double Curve(double position) => Math.Exp(b * position) - Math.Exp(((b + d) * (zero + width)) - (d * position));
        var atZero = Curve(zero);
        var factor = top / (Curve(1) - atZero);
        return position =>
        {
            var fromZero = position - zero;
            var magnitude = factor * (Curve(zero + Math.Abs(fromZero)) - atZero);
            return Math.CopySign(magnitude, fromZero);
        };
    }
}
