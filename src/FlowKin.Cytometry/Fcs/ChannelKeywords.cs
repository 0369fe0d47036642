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
        var gains = new VendorGains(text);
        var storedBits = StoredWidths(text, (int)count, dataBytes, warnings);
        var offset = 0;
        for (var number = 1; number <= count; number++)
        {
            var channel = ReadOne(text, number, storedBits, warnings);
            channels.Add(channel with { ByteOffset = offset, DetectorGain = gains.Of(channel) });
            offset += channel.ByteWidth;
        }

        var namesInstrument = text.Find("$CYT") is not null;
        return
        [
            .. channels.Select(channel =>
                channel with
                {
                    HasInstrumentRange = HasInstrumentRange(channel, channels, namesInstrument),
                }
            ),
        ];
    }

    /// <summary>
    /// Some instruments give the converter's bits as $PnB, such as 10 or 24, and store wider words. The length of DATA
    /// then tells which.
    /// </summary>
    private static Func<long, long> StoredWidths(TextSegment text, int channels, long dataBytes, List<Note> warnings)
    {
        long[] stated = [.. Enumerable.Range(1, channels).Select(number => StatedBits(text, number))];
        var events = text.Whole("$TOT") ?? 0;
        bool FitsData(Func<long, long> rule)
        {
            if (events == 0)
            {
                return stated.All(bits => rule(bits) % 8 == 0);
            }

            var impliedBytes = events * (double)stated.Sum(rule) / 8;
            return Math.Abs(impliedBytes - dataBytes) <= 1;
        }

        var mayDiffer = stated.All(bits => bits is >= 1 and <= 64) && stated.Any(bits => bits % 8 != 0 || bits == 24);
        if (!mayDiffer || FitsData(AsStated))
        {
            return AsStated;
        }

        Func<long, long>[] widerRules = [ToWholeBytes, ToPowerOfTwo, ToFullWord];
        if (Array.Find(widerRules, FitsData) is not { } widerRule)
        {
            return AsStated;
        }

        warnings.Add(
            new Note(
                "fcs-word-width",
                "$PnB gives fewer bits than each value takes up; the width that the length of DATA shows is used."
            )
        );
        return widerRule;
    }

    private static long StatedBits(TextSegment text, int number) =>
        long.TryParse(text.Find($"$P{number}B"), CultureInfo.InvariantCulture, out var bits) ? bits : 0;

    private static long AsStated(long bits) => bits;

    private static long ToWholeBytes(long bits) => (bits + 7) / 8 * 8;

    private static long ToPowerOfTwo(long bits) => (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(bits, 8));

    private static long ToFullWord(long bits) => bits % 16 == 0 ? bits : 32;

    private static FcsChannel ReadOne(TextSegment text, int number, Func<long, long> storedBits, List<Note> warnings)
    {
        var name = text.Find($"$P{number}N") ?? $"P{number}";
        var (isInteger, bits) = Storage(text, number, storedBits, warnings);
        var range = text.Number($"$P{number}R") ?? 0;
        var (decades, logOffset) = Amplifier(text, number);
        if (decades > 0 && !isInteger)
        {
            warnings.Add(
                new Note(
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
                new Note(
                    "fcs-range",
                    $"$P{number}R is not a positive number, so {name} is taken to use all of its bits."
                )
            );
            range = isInteger ? Math.Pow(2, bits) : double.PositiveInfinity;
        }

        var label = text.Find($"$P{number}S");
        var gain = Gain(text, number, warnings);
        return new FcsChannel(Index: number - 1, name, label, range, decades, logOffset, gain, Voltage(text, number))
        {
            IsInteger = isInteger,
            ByteWidth = bits / 8,
        };
    }

    /// <summary>An instrument's range is a round number, and as a rule the same for most of its channels.</summary>
    private static bool HasInstrumentRange(FcsChannel channel, List<FcsChannel> all, bool namesInstrument)
    {
        var range = channel.Range;
        var isRound = double.IsPow2(range) || double.IsPow2(range + 1) || double.IsInteger(Math.Log10(range));
        var sharers = all.Count(other => other.Range == range);
        var isShared = sharers >= 3 && 2 * sharers > all.Count;
        return channel.IsInteger || (isRound && (namesInstrument || isShared));
    }

    private static (bool IsInteger, int Bits) Storage(
        TextSegment text,
        int number,
        Func<long, long> storedBits,
        List<Note> warnings
    )
    {
        var type = (text.Find($"$P{number}DATATYPE") ?? text.Required("$DATATYPE")).ToUpperInvariant();
        CytometryException.Require(
            type is "I" or "F" or "D",
            $"The data type '{type}' is not supported; I (integer), F (float) and D (double) are."
        );
        var keyword = $"$P{number}B";
        var bits = storedBits(text.Whole(keyword) ?? 0);
        var isInteger = type == "I";
        var isAllowed = isInteger ? bits is >= 8 and <= 64 && bits % 8 == 0 : bits is 32 or 64;
        CytometryException.Require(
            isAllowed,
            $"{keyword} is '{text.Required(keyword)}'; "
                + "integers may have 8 to 64 bits in whole bytes, and floating-point numbers 32 or 64."
        );
        if ((type, bits) is ("F", 64) or ("D", 32))
        {
            warnings.Add(
                new Note(
                    "fcs-width",
                    $"{keyword} is {bits}, which contradicts the data type {type}; the width is used."
                )
            );
        }

        return (isInteger, (int)bits);
    }

    private static (double Decades, double Offset) Amplifier(TextSegment text, int number)
    {
        var value = text.Find($"$P{number}E") ?? "0,0";
        var numbers = Array.ConvertAll(value.Split(','), TextSegment.ParseNumber);
        if (numbers[0] == 0)
        {
            return (Decades: 0, Offset: 1);
        }

        if (numbers is [double decades, double offset] && decades is > 0 and <= 100 && offset >= 0)
        {
            // An offset of 0 is impossible but common, and the standard says to read it as 1.
            return (decades, offset == 0 ? 1 : offset);
        }

        throw new CytometryException($"$P{number}E is '{value}'; it must be 'decades,offset', such as '0,0' or '4,1'.");
    }

    private static double Gain(TextSegment text, int number, List<Note> warnings)
    {
        var value = text.Find($"$P{number}G") ?? text.Find($"CytekP{number:00}G") ?? "1";
        if (TextSegment.ParseNumber(value) is { } gain && gain > 0)
        {
            return gain;
        }

        warnings.Add(
            new Note("fcs-gain", $"$P{number}G is '{value}', which is not a positive number; a gain of 1 is used.")
        );
        return 1;
    }

    private static double? Voltage(TextSegment text, int number)
    {
        // CellQuest keeps the five detectors' voltages in BD$WORD13 to BD$WORD17.
        var fromCellQuest = number <= 5 ? text.Number($"BD$WORD{12 + number}") : null;
        return text.Number($"$P{number}V") ?? fromCellQuest;
    }
}
