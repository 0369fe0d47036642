using System.Numerics;
using static System.FormattableString;

namespace FlowKin.Cytometry;

/// <summary>One parameter of a data set.</summary>
/// <param name="Index">Position in the event, from 0.</param>
/// <param name="Name">$PnN.</param>
/// <param name="Label">$PnS.</param>
/// <param name="Range">$PnR, in stored units.</param>
/// <param name="Decades">Of a logarithmic amplifier ($PnE); 0 for a linear channel.</param>
/// <param name="LogOffset">The scaled value of a stored 0 on a logarithmic amplifier.</param>
/// <param name="Gain">Of a linear amplifier ($PnG).</param>
/// <param name="Voltage">Of the detector, where the file gives one.</param>
public sealed record FcsChannel(
    int Index,
    string Name,
    string? Label,
    double Range,
    double Decades,
    double LogOffset,
    double Gain,
    double? Voltage
)
{
    /// <summary>
    /// A gain that the scaled values still hold, from a vendor's keyword. Like the voltage, it must match between
    /// files.
    /// </summary>
    internal double? DetectorGain { get; init; }

    /// <summary>Equal for detectors that were set up alike.</summary>
    internal (double? Voltage, double? DetectorGain, double Decades, double LogOffset) Setting =>
        (Voltage, DetectorGain, Decades, Decades > 0 ? LogOffset : 0);

    internal bool IsInteger { get; init; }

    /// <summary>False where a program may have set the range by the file's own values, so that it says nothing of the scale.</summary>
    internal bool HasInstrumentRange { get; init; }

    internal int ByteWidth { get; init; }

    internal int ByteOffset { get; init; }

    /// <summary>The bits that the range needs. The standard tells readers to ignore the others.</summary>
    internal ulong Mask =>
        Range > 1L << 62 ? ulong.MaxValue : BitOperations.RoundUpToPowerOf2((ulong)Math.Ceiling(Range)) - 1;

    /// <summary>The standard's offset·10^(decades·stored/range), or stored/gain.</summary>
    public double Scale(double stored) =>
        Decades > 0 ? LogOffset * Math.Pow(10, Decades * stored / Range) : stored / Gain;

    /// <summary>Words for its setting and the other's, if they differ so that the signals cannot be compared.</summary>
    internal (string Own, string Other)? SettingAgainst(FcsChannel other)
    {
        var voltageDifference = (Voltage - other.Voltage) ?? 0;
        if (Math.Abs(voltageDifference) > 0.5)
        {
            return (Invariant($"{Voltage} V"), Invariant($"{other.Voltage} V"));
        }

        var gainRatio = (DetectorGain / other.DetectorGain) ?? 1;
        if (Math.Abs(gainRatio - 1) > 0.002)
        {
            return (Invariant($"a gain of {DetectorGain:G6}"), Invariant($"a gain of {other.DetectorGain:G6}"));
        }

        return IsOnScaleOf(other) ? null : (DescribeScale(), other.DescribeScale());
    }

    /// <summary>The one that the most others can be compared with. Null if there are none.</summary>
    internal static FcsChannel? Commonest(IReadOnlyList<FcsChannel> detectors) =>
        detectors
            .DistinctBy(detector => (detector.Setting, detector.Range))
            .MaxBy(detector => detectors.Count(other => other.SettingAgainst(detector) is null));

    private bool IsOnScaleOf(FcsChannel other)
    {
        // A table states no scale.
        if (!double.IsFinite(Range) || !double.IsFinite(other.Range))
        {
            return true;
        }

        if (Decades > 0 || other.Decades > 0)
        {
            return Math.Abs(Decades - other.Decades) < 0.01 && Math.Abs((LogOffset / other.LogOffset) - 1) < 0.01;
        }

        var statesBothRanges = HasInstrumentRange && other.HasInstrumentRange;
        return !statesBothRanges || Math.Max(Range / other.Range, other.Range / Range) < 1.5;
    }

    private string DescribeScale() =>
        Decades > 0
            ? Invariant($"a log scale ($PnE {Decades},{LogOffset}; $PnR {Range})")
            : Invariant($"a linear scale ($PnE 0,0; $PnR {Range})");

    public override string ToString() => Label is null || Label == Name ? Name : $"{Name} ({Label})";
}
