namespace FlowKin.Cytometry;

/// <summary>Decides where DATA starts and how many events it holds, when HEADER, TEXT and $TOT need not agree.</summary>
/// <param name="available">Bytes from the start of the data set to the end of the file.</param>
/// <param name="textInUse">Primary TEXT without its padding.</param>
internal sealed class DataLocator(FcsHeader header, TextSegment text, Segment textInUse, int eventBytes, long available)
{
    private const int ChecksumBytes = 8;

    private readonly long? _total = text.Whole("$TOT");

    public (long Start, int Events) Locate(List<Note> warnings)
    {
        var inText = new Segment(text.Whole("$BEGINDATA") ?? 0, text.Whole("$ENDDATA") ?? 0);
        var claims = new[] { header.Data, inText }.Where(claim => claim.First > 0).Distinct().ToArray();
        if (_total == 0 && claims.All(claim => claim.Length < eventBytes || claim.Length <= 1))
        {
            return (0, 0);
        }

        CytometryException.Require(
            claims.Length > 0,
            "Neither HEADER nor TEXT says where DATA starts; one of them must."
        );
        var chosen = Choose(claims);
        var events = EventsIn(chosen);
        CytometryException.Require(
            events <= FcsLimits.DataBytes / eventBytes,
            $"DATA holds {events} events of {eventBytes} bytes; at most {FcsLimits.DataBytes} bytes are allowed."
        );
        if (claims.Length > 1 && claims.All(claim => claim.Last > 0))
        {
            warnings.Add(
                new(
                    "fcs-offsets",
                    $"HEADER puts DATA at bytes {header.Data} and TEXT at {inText}; {chosen} fits the file and is used."
                )
            );
        }

        if (_total is not null && events != _total)
        {
            warnings.Add(new("fcs-event-count", $"$TOT is {_total}, but DATA holds {events} events; those are read."));
        }
        else if (chosen.Last > 0 && chosen.Length != events * eventBytes)
        {
            warnings.Add(
                new(
                    "fcs-data-length",
                    $"DATA is said to have {chosen.Length} bytes, but its {events} events take {events * eventBytes}; those are read."
                )
            );
        }

        return (chosen.First, (int)events);
    }

    private Segment Choose(Segment[] claims)
    {
        var possible = claims.Where(IsPossible).OrderBy(Doubt).ToArray();
        if (possible.Length == 0)
        {
            var where = string.Join(" or ", claims);
            throw new CytometryException(
                claims.Any(claim => claim.Last >= available || Occupied(claim).Last >= available)
                    ? $"The file is truncated or $TOT is wrong: {_total} events of {eventBytes} bytes, at {where}, do not fit in its {available} bytes."
                    : $"DATA, at bytes {where}, must lie outside HEADER and TEXT and hold whole events of {eventBytes} bytes."
            );
        }

        CytometryException.Require(
            possible is not [var best, var next] || best.First == next.First || Doubt(best) != Doubt(next),
            $"HEADER and TEXT put DATA at bytes {string.Join(" and ", claims)}, and nothing shows which is right. Export the file again."
        );
        return possible[0];
    }

    private bool IsPossible(Segment claim) =>
        EventsIn(claim) > 0
        && claim.First >= FcsHeader.Length
        && Occupied(claim).Last < available
        && !Occupied(claim).Overlaps(textInUse);

    /// <summary>Evidence against a claim, the strongest first.</summary>
    private (bool, bool, bool, bool, bool, bool) Doubt(Segment claim)
    {
        var occupied = Occupied(claim);
        var excess = Math.Abs(claim.Length - occupied.Length);
        return (
            EventsIn(claim) != _total,
            excess > 1,
            occupied.Overlaps(header.Text),
            excess > 0,
            !EndsDataSet(occupied),
            claim.First != header.Text.Last + 1
        );
    }

    private bool EndsDataSet(Segment segment) =>
        (text.Whole("$NEXTDATA") is > 0 and var next ? next : available) - segment.Last - 1 is 0 or ChecksumBytes;

    private Segment Occupied(Segment claim) => Spanning(claim.First, EventsIn(claim));

    private Segment Spanning(long first, long events) =>
        new(first, first + (Math.Min(events, available + 1) * eventBytes) - 1);

    /// <summary>$TOT, unless the segment is too short for it and nothing suggests that its end is what is wrong.</summary>
    private long EventsIn(Segment claim)
    {
        // Many writers are one byte off at the end.
        var fitting = (claim.Length + (eventBytes > 2 ? 1 : 0)) / eventBytes;
        if (
            _total is > 0 and var total
            && (claim.Last == 0 || fitting >= total || EndsDataSet(Spanning(claim.First, total)))
        )
        {
            return total;
        }

        return fitting > 0 && Math.Abs(claim.Length - (fitting * eventBytes)) <= 1 ? fitting : 0;
    }
}
