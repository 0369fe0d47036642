namespace FlowKin.Cytometry;

/// <summary>Turns the $Pn keywords into channels.</summary>
internal static class ChannelKeywords
{
    public static FcsChannel[] Read(TextSegment text, List<Note> warnings)
    {
        var count = text.Whole("$PAR") ?? 0;
        CytometryException.Require(
            count is >= 1 and <= FcsLimits.Channels,
            $"$PAR is '{text.Required("$PAR")}'; from 1 to {FcsLimits.Channels} channels are allowed.");
        var channels = new List<FcsChannel>();
        var offset = 0;
        for (var number = 1; number <= count; number++)
        {
            channels.Add(ReadOne(text, number, warnings) with { ByteOffset = offset });
            offset += channels[^1].ByteWidth;
        }

        return [.. channels];
    }

    private static FcsChannel ReadOne(TextSegment text, int number, List<Note> warnings)
    {
        var name = text.Find($"$P{number}N") ?? $"P{number}";
        var (isInteger, bits) = Storage(text, number, warnings);
        var fullRange = isInteger ? Math.Pow(2, bits) : double.PositiveInfinity;
        var range = text.Number($"$P{number}R") ?? 0;
        var (decades, logOffset) = Amplifier(text, number);
        if (decades > 0 && !isInteger)
        {
            warnings.Add(new("fcs-log-on-float", $"$P{number}E calls {name} logarithmic, but floating-point data are linear already; it is ignored."));
            decades = 0;
        }

        if (range <= 0)
        {
            CytometryException.Require(decades == 0, $"{name} is logarithmic, so $P{number}R must be a positive number.");
            warnings.Add(new("fcs-range", $"$P{number}R is not a positive number, so {name} is taken to use all of its bits."));
            range = fullRange;
        }

        return new(number - 1, name, text.Find($"$P{number}S"), range, decades, logOffset, Gain(text, number, warnings), Voltage(text, number))
        {
            IsInteger = isInteger,
            ByteWidth = bits / 8,
        };
    }

    private static (bool IsInteger, int Bits) Storage(TextSegment text, int number, List<Note> warnings)
    {
        var type = (text.Find($"$P{number}DATATYPE") ?? text.Required("$DATATYPE")).ToUpperInvariant();
        CytometryException.Require(type is "I" or "F" or "D", $"The data type '{type}' is not supported; I (integer), F (float) and D (double) are.");
        var keyword = $"$P{number}B";
        var bits = text.Whole(keyword) ?? 0;
        CytometryException.Require(
            type == "I" ? bits is >= 8 and <= 64 && bits % 8 == 0 : bits is 32 or 64,
            $"{keyword} is '{text.Required(keyword)}'; integers may have 8 to 64 bits in whole bytes, and floating-point numbers 32 or 64.");
        if ((type, bits) is ("F", 64) or ("D", 32))
        {
            warnings.Add(new("fcs-width", $"{keyword} is {bits}, which contradicts the data type {type}; the width is used."));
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
            _ => throw new CytometryException($"$P{number}E is '{value}'; it must be 'decades,offset', such as '0,0' or '4,1'."),
        };
    }

    private static double Gain(TextSegment text, int number, List<Note> warnings)
    {
        var value = text.Find($"$P{number}G") ?? text.Find($"CytekP{number:00}G") ?? "1";
        if (TextSegment.ParseNumber(value) is > 0 and var gain)
        {
            return gain;
        }

        warnings.Add(new("fcs-gain", $"$P{number}G is '{value}', which is not a positive number; a gain of 1 is used."));
        return 1;
    }

    // CellQuest keeps the five detectors' voltages in BD$WORD13 to BD$WORD17.
    private static double? Voltage(TextSegment text, int number) =>
        text.Number($"$P{number}V") ?? (number <= 5 ? text.Number($"BD$WORD{12 + number}") : null);
}
