namespace FlowKin.Cytometry;

/// <summary>Walks a file's data sets, reading HEADER and TEXT but no events.</summary>
internal sealed class MetadataReader(Stream stream, string source)
{
    private long _textBytes;

    public List<FcsMetadata> ReadAll()
    {
        var dataSets = new List<FcsMetadata>();
        long? origin = 0;
        while (origin is { } start)
        {
            CytometryException.Require(
                dataSets.Count < FcsLimits.DataSets,
                $"At most {FcsLimits.DataSets} data sets are allowed in a file."
            );
            var warnings = new List<Note>();
            var text = new TextSegment(warnings);
            dataSets.Add(ReadDataSet(start, text, warnings));
            origin = NextOrigin(start, text, warnings);
        }

        CytometryException.Require(
            dataSets.Sum(dataSet => (long)dataSet.EventCount * dataSet.EventBytes) <= stream.Length,
            "The data sets claim more bytes than the file has; they must not overlap."
        );
        return dataSets;
    }

    private static bool IsBigEndian(TextSegment text)
    {
        var order = text.Required("$BYTEORD").Replace(" ", "", StringComparison.Ordinal);
        var little = "1,2,3,4,5,6,7,8".StartsWith(order, StringComparison.Ordinal);
        CytometryException.Require(
            little || "8,7,6,5,4,3,2,1".EndsWith(order, StringComparison.Ordinal),
            $"The byte order '{order}' is not supported; 1,2,3,4 and 4,3,2,1 are."
        );
        return !little;
    }

    private static Spillover? ReadSpillover(TextSegment text, FcsChannel[] channels, List<Note> warnings)
    {
        var value = text.Find("$SPILLOVER") ?? text.Find("SPILL") ?? text.Find("$SPILL") ?? text.Find("SPILLOVER");
        if (value is null)
        {
            return null;
        }

        var spillover = Spillover.Parse(value, channels);
        if (spillover is null)
        {
            warnings.Add(
                new Note(
                    "fcs-spillover",
                    "The spillover matrix is malformed or names a channel that the file lacks; it is ignored."
                )
            );
        }

        return spillover;
    }

    private static long StatedDataBytes(FcsHeader header, TextSegment text)
    {
        if (header.Data.Last > 0)
        {
            return header.Data.Length;
        }

        return (text.Whole("$ENDDATA") - text.Whole("$BEGINDATA") + 1) ?? 0;
    }

    private static double? SecondsPerTick(TextSegment text)
    {
        // FCS 2.0 has no $TIMESTEP; BD's TIMETICKS is in milliseconds.
        var step = text.Number("$TIMESTEP") ?? (text.Number("TIMETICKS") / 1000);
        return step > 0 ? step : null;
    }

    private FcsMetadata ReadDataSet(long origin, TextSegment text, List<Note> warnings)
    {
        var available = stream.Length - origin;
        var header = FcsHeader.Parse(ReadBytes(origin, Math.Min(FcsHeader.Length, available)));
        CytometryException.Require(
            header.Text.First >= FcsHeader.Length && header.Text.Length > 1,
            $"HEADER puts TEXT at bytes {header.Text}; it must follow HEADER and not be empty."
        );
        CytometryException.Require(
            header.Text.Last < available,
            $"The file is truncated: TEXT ends at byte {header.Text.Last} of {available}."
        );
        var primary = ReadText(origin, header.Text);
        var bytesInUse = text.Add(primary);
        var textInUse = header.Text with { Last = header.Text.First + bytesInUse - 1 };
        AddSupplementalText(origin, header, delimiter: primary[0], text, warnings);

        var mode = text.Find("$MODE") ?? "L";
        CytometryException.Require(
            mode is "L" or "l",
            $"$MODE is '{mode}', a histogram; only list mode (L) is supported."
        );
        var channels = ChannelKeywords.Read(text, StatedDataBytes(header, text), warnings);
        var eventBytes = channels.Sum(channel => channel.ByteWidth);
        var (start, events) = new DataLocator(header, text, textInUse, eventBytes, available).Locate(warnings);
        return new FcsMetadata
        {
            Source = source,
            Version = header.Version,
            EventCount = events,
            Channels = channels,
            Keywords = text.Keywords,
            Warnings = warnings,
            Spillover = ReadSpillover(text, channels, warnings),
            SecondsPerTick = SecondsPerTick(text),
            DataStart = origin + start,
            EventBytes = eventBytes,
            BigEndian = IsBigEndian(text),
        };
    }

    private void AddSupplementalText(
        long origin,
        FcsHeader header,
        byte delimiter,
        TextSegment text,
        List<Note> warnings
    )
    {
        var segment = new Segment(text.Whole("$BEGINSTEXT") ?? 0, text.Whole("$ENDSTEXT") ?? 0);
        if (segment.First == 0 || segment.Length < 2 || segment.Overlaps(header.Text))
        {
            return;
        }

        if (origin + segment.Last < stream.Length && ReadBytes(origin + segment.First, count: 1)[0] == delimiter)
        {
            text.Add(ReadText(origin, segment));
        }
        else
        {
            warnings.Add(
                new Note(
                    "fcs-supplemental-text",
                    $"Bytes {segment} are said to hold supplemental TEXT, but hold no keywords; they are ignored."
                )
            );
        }
    }

    private long? NextOrigin(long origin, TextSegment text, List<Note> warnings)
    {
        var step = text.Whole("$NEXTDATA") ?? 0;
        if (step == 0)
        {
            return null;
        }

        var next = origin + step;
        var hasRoomForHeader = next + FcsHeader.Length <= stream.Length;
        if (hasRoomForHeader && ReadBytes(next, count: 3).AsSpan().SequenceEqual("FCS"u8))
        {
            return next;
        }

        warnings.Add(
            new Note(
                "fcs-next-data-set",
                $"$NEXTDATA points to byte {step}, where no data set starts; the file may be truncated."
            )
        );
        return null;
    }

    private byte[] ReadText(long origin, Segment segment)
    {
        _textBytes += segment.Length;
        CytometryException.Require(
            _textBytes <= FcsLimits.TextBytes,
            $"TEXT takes {_textBytes} bytes; at most {FcsLimits.TextBytes} are allowed in a file."
        );
        return ReadBytes(origin + segment.First, segment.Length);
    }

    private byte[] ReadBytes(long start, long count)
    {
        var bytes = new byte[count];
        stream.Position = start;
        stream.ReadExactly(bytes);
        return bytes;
    }
}
