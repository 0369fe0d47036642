using System.Globalization;
using System.Numerics;

namespace FlowKin.Cytometry;

/// <summary>Turns the $Pn keywords into channels.</summary>
internal static class ChannelKeywords
{
    /// <param name="dataBytes">The length that DATA is said to have.</param>
    public static FcsChannel[] Read(TextSegment text, long dataBytes, List<Note> warnings)
    {
        var count = text.Whole("$PAR") ?? 0;
        CytometryException.Require(
            count is >= 1 and <= FcsLimits.Channels,
            $"$PAR is '{text.Required("$PAR")}'; from 1 to {FcsLimits.Channels} channels are allowed."
        );
        var channels = new List<FcsChannel>();
        var (offset, gains, stored) = (0, new VendorGains(text), StoredWidths(text, (int)count, dataBytes, warnings));
        for (var number = 1; number <= count; number++)
        {
            var channel = ReadOne(text, number, stored, warnings);
            channels.Add(channel with { ByteOffset = offset, DetectorGain = gains.Of(channel) });
            offset += channels[^1].ByteWidth;
        }

        return [.. channels];
    }

    /// <summary>Some instruments give the converter's bits as $PnB, such as 10 or 24, and store wider words. The length of DATA then tells which.</summary>
    private static Func<long, long> StoredWidths(TextSegment text, int channels, long dataBytes, List<Note> warnings)
    {
        long[] stated =
        [
            .. Enumerable
                .Range(1, channels)
                .Select(number =>
                    long.TryParse(text.Find($"$P{number}B"), CultureInfo.InvariantCulture, out var bits) ? bits : 0
                ),
        ];
        Func<long, long>[] rules =
        [
            bits => bits,
            bits => (bits + 7) / 8 * 8,
            bits => (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(bits, 8)),
            bits => bits % 16 == 0 ? bits : 32,
        ];
        var events = text.Whole("$TOT") ?? 0;
        bool Fits(Func<long, long> rule) =>
            events == 0
                ? stated.All(bits => rule(bits) % 8 == 0)
                : Math.Abs((events * (double)stated.Sum(rule) / 8) - dataBytes) <= 1;
        var mayDiffer = stated.All(bits => bits is >= 1 and <= 64) && stated.Any(bits => bits % 8 != 0 || bits == 24);
        if (!mayDiffer || Array.FindIndex(rules, Fits) is not (> 0 and var found))
        {
            return rules[0];
        }

        warnings.Add(
            new(
                "fcs-word-width",
                "$PnB gives fewer bits than each value takes up; the width that the length of DATA shows is used."
            )
        );
        return rules[found];
    }

    private static FcsChannel ReadOne(TextSegment text, int number, Func<long, long> stored, List<Note> warnings)
    {
        var name = text.Find($"$P{number}N") ?? $"P{number}";
        var (isInteger, bits) = Storage(text, number, stored, warnings);
        var fullRange = isInteger ? Math.Pow(2, bits) : double.PositiveInfinity;
        var range = text.Number($"$P{number}R") ?? 0;
        var (decades, logOffset) = Amplifier(text, number);
        if (decades > 0 && !isInteger)
        {
            warnings.Add(
                new(
                    "fcs-log-on-float",
                    $"$P{number}E calls {name} logarithmic, but floating-point data are linear already; it is ignored."
                )
            );
            decades = 0;
        }

        if (range <= 0)
        {
            CytometryException.Require(
                decades == 0,
                $"{name} is logarithmic, so $P{number}R must be a positive number."
            );
            warnings.Add(
                new("fcs-range", $"$P{number}R is not a positive number, so {name} is taken to use all of its bits.")
            );
            range = fullRange;
        }

        return new(
            number - 1,
            name,
            text.Find($"$P{number}S"),
            range,
            decades,
            logOffset,
            Gain(text, number, warnings),
            Voltage(text, number)
        )
        {
            IsInteger = isInteger,
            ByteWidth = bits / 8,
        };
    }

    private static (bool IsInteger, int Bits) Storage(
        TextSegment text,
        int number,
        Func<long, long> stored,
        List<Note> warnings
    )
    {
        var type = (text.Find($"$P{number}DATATYPE") ?? text.Required("$DATATYPE")).ToUpperInvariant();
        CytometryException.Require(
            type is "I" or "F" or "D",
            $"The data type '{type}' is not supported; I (integer), F (float) and D (double) are."
        );
        var keyword = $"$P{number}B";
        var bits = stored(text.Whole(keyword) ?? 0);
        CytometryException.Require(
            type == "I" ? bits is >= 8 and <= 64 && bits % 8 == 0 : bits is 32 or 64,
            $"{keyword} is '{text.Required(keyword)}'; integers may have 8 to 64 bits in whole bytes, and floating-point numbers 32 or 64."
        );
        if ((type, bits) is ("F", 64) or ("D", 32))
        {
            warnings.Add(
                new("fcs-width", $"{keyword} is {bits}, which contradicts the data type {type}; the width is used.")
            );
        }

        return (type == "I", (int)bits);
    }

    private static (double Decades, double Offset) Amplifier(TextSegment text, int number)
    {
        var value = text.Find($"$P{number}E") ?? "0,0";
        return value.Split(',').Select(TextSegment.ParseNumber).ToArray() switch
        {
            [0, ..] => (0, 1),

            // An offset of 0 is impossible but common, and the standard says to read it as 1.
            [> 0 and <= 100 and { } decades, >= 0 and { } offset] => (decades, offset == 0 ? 1 : offset),
            _ => throw new CytometryException(
                $"$P{number}E is '{value}'; it must be 'decades,offset', such as '0,0' or '4,1'."
            ),
        };
    }

    private static double Gain(TextSegment text, int number, List<Note> warnings)
    {
        var value = text.Find($"$P{number}G") ?? text.Find($"CytekP{number:00}G") ?? "1";
        if (TextSegment.ParseNumber(value) is > 0 and var gain)
        {
            return gain;
        }

        warnings.Add(
            new("fcs-gain", $"$P{number}G is '{value}', which is not a positive number; a gain of 1 is used.")
        );
        return 1;
    }

    // CellQuest keeps the five detectors' voltages in BD$WORD13 to BD$WORD17.
    private static double? Voltage(TextSegment text, int number) =>
        text.Number($"$P{number}V") ?? (number <= 5 ? text.Number($"BD$WORD{12 + number}") : null);
}
