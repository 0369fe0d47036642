namespace FlowKin.Cytometry;

/// <summary>
/// Decides where DATA starts and how many events it holds, when HEADER, TEXT and $TOT need not agree.
/// </summary>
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
                new Note(
                    "fcs-offsets",
                    $"HEADER puts DATA at bytes {header.Data} and TEXT at {inText}; {chosen} fits the file and is used."
                )
            );
        }

        if (_total is not null && events != _total)
        {
            warnings.Add(
                new Note("fcs-event-count", $"$TOT is {_total}, but DATA holds {events} events; those are read.")
            );
        }
        else if (chosen.Last > 0 && chosen.Length != events * eventBytes)
        {
            warnings.Add(
                new Note(
                    "fcs-data-length",
                    $"DATA is said to have {chosen.Length} bytes, "
                        + $"but its {events} events take {events * eventBytes}; those are read."
                )
            );
        }

        return (chosen.First, (int)events);
    }

    private Segment Choose(Segment[] claims)
    {
        var possible = claims.Where(IsPossible).OrderBy(Faults).ToArray();
        if (possible.Length == 0)
        {
            var where = string.Join(" or ", claims);
            if (claims.Any(claim => claim.Last >= available || Occupied(claim).Last >= available))
            {
                throw new CytometryException(
                    "The file is truncated or $TOT is wrong: "
                        + $"{_total} events of {eventBytes} bytes, at {where}, do not fit in its {available} bytes."
                );
            }

            throw new CytometryException(
                $"DATA, at bytes {where}, must lie outside HEADER and TEXT and hold whole events of {eventBytes} bytes."
            );
        }

        var isTie = possible is [var best, var next] && best.First != next.First && Faults(best) == Faults(next);
        CytometryException.Require(
            !isTie,
            $"HEADER and TEXT put DATA at bytes {string.Join(" and ", claims)}, "
                + "and nothing shows which is right. Export the file again."
        );
        return possible[0];
    }

    private bool IsPossible(Segment claim) =>
        EventsIn(claim) > 0
        && claim.First >= FcsHeader.Length
        && Occupied(claim).Last < available
        && !Occupied(claim).Overlaps(textInUse);

    private ClaimFaults Faults(Segment claim)
    {
        var occupied = Occupied(claim);
        var excess = Math.Abs(claim.Length - occupied.Length);
        static ClaimFaults If(bool condition, ClaimFaults fault) => condition ? fault : ClaimFaults.None;
        return If(EventsIn(claim) != _total, ClaimFaults.ContradictsTotal)
            | If(excess > 1, ClaimFaults.WrongLength)
            | If(occupied.Overlaps(header.Text), ClaimFaults.OverlapsPaddedText)
            | If(excess > 0, ClaimFaults.InexactLength)
            | If(!EndsDataSet(occupied), ClaimFaults.DoesNotEndDataSet)
            | If(claim.First != header.Text.Last + 1, ClaimFaults.DoesNotFollowText);
    }

    private bool EndsDataSet(Segment segment)
    {
        var next = text.Whole("$NEXTDATA") ?? 0;
        var dataSetLength = next > 0 ? next : available;
        var bytesAfter = dataSetLength - segment.Last - 1;
        return bytesAfter is 0 or ChecksumBytes;
    }

    private Segment Occupied(Segment claim) => Spanning(claim.First, EventsIn(claim));

    private Segment Spanning(long first, long events) =>
        new(first, first + (Math.Min(events, available + 1) * eventBytes) - 1);

    /// <summary>
    /// $TOT, unless the segment is too short for it and nothing suggests that its end is what is wrong.
    /// </summary>
    private long EventsIn(Segment claim)
    {
        // Many writers are one byte off at the end.
        var slack = eventBytes > 2 ? 1 : 0;
        var fitting = (claim.Length + slack) / eventBytes;
        var total = _total ?? 0;
        if (total > 0 && (claim.Last == 0 || fitting >= total || EndsDataSet(Spanning(claim.First, total))))
        {
            return total;
        }

        var holdsWholeEvents = Math.Abs(claim.Length - (fitting * eventBytes)) <= 1;
        return fitting > 0 && holdsWholeEvents ? fitting : 0;
    }

    /// <summary>
    /// Evidence against a claim. Each kind outweighs all the lesser ones together, so the lowest value wins.
    /// </summary>
    [Flags]
    private enum ClaimFaults
    {
        None = 0,
        DoesNotFollowText = 1,
        DoesNotEndDataSet = 2,
        InexactLength = 4,
        OverlapsPaddedText = 8,
        WrongLength = 16,
        ContradictsTotal = 32,
    }
}
