using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>The gates, in order. Each sees only the events that the earlier ones kept.</summary>
public sealed class EventCleaner
{
    /// <summary>Enough events to place a gate to well under 1%, however large the sample.</summary>
    private const int PlacementEvents = 100_000;

    /// <summary>The shares of events removed, by the time gate and by any other, that deserve a note.</summary>
    private const double NotableUnsteady = 0.05;
    private const double NotableShare = 0.2;

    /// <summary>The relative change of the mean fluorescence that deserves a note.</summary>
    private const double NotableShift = 0.1;

    /// <summary>How far a single cell may lie from the trend, in SDs.</summary>
    private const double SingletReach = 3;

    /// <summary>The least that a doublet adds to ln area.</summary>
    private const double DoubletExcess = 0.5;

    private readonly EventColumns _events;
    private readonly CleaningOptions _options;
    private readonly EventFate[] _fates;
    private readonly List<Note> _notes = [];
    private readonly double _signalCap;
    private int[] _kept;

    private EventCleaner(EventColumns events, CleaningOptions options)
    {
        _events = events;
        _options = options;
        _fates = new EventFate[events.Count];
        _kept = [.. Enumerable.Range(0, events.Count)];
        var magnitudes = OrderStatistics
            .EvenSample(_kept, count: 5000)
            .Select(row => Math.Abs(events.Fluorescence[row]));
        _signalCap = magnitudes.Where(double.IsFinite).DefaultIfEmpty().Quantile(0.99);
    }

    private int[] Placement => OrderStatistics.EvenSample(_kept, PlacementEvents);

    public static CleaningResult Clean(EventColumns events, CleaningOptions options)
    {
        events.Check();
        options.Check();
        return new EventCleaner(events, options).Run();
    }

    private CleaningResult Run()
    {
        Reject(EventFate.Invalid, "validity", row => !_events.IsValid(row));
        RejectUnsteady();
        if (_options.NonPositiveFluorescence == NonPositiveFluorescence.Drop)
        {
            Reject(EventFate.NonPositiveFluorescence, "non-positive fluorescence", row =>
                _events.Fluorescence[row] <= 0
            );
        }

        // Debris goes first, so that it cannot shift the median of area/height.
        var cutoff = RejectLowScatter();
        var ratio = RejectDoublets();
        RejectOutliers();
        return new CleaningResult(_fates, _notes, cutoff, ratio);
    }

    private void RejectUnsteady()
    {
        var before = _kept.Length;
        Reject(EventFate.ClogOrDrift, "time", row => _events.Unsteady?[row] == true);
        var removed = before - _kept.Length;
        if (removed > NotableUnsteady * before)
        {
            AddNote(
                "clog-or-drift",
                $"{100.0 * removed / before:F0}% of the events were removed because the flow rate or the signal "
                    + "changed during acquisition. Check the instrument."
            );
        }
    }

    private double? RejectLowScatter()
    {
        if (_options.LowScatter == LowScatterRule.Off || _kept.Length == 0)
        {
            return null;
        }

        if (_events.Size is not { } size)
        {
            AddNote("low-scatter-gate-skipped", "Debris was not removed, because there is no size channel.");
            return null;
        }

        var cutoff = _options.LowScatterValue;
        if (_options.LowScatter != LowScatterRule.Absolute)
        {
            RejectKnownDebris();
            var lnSizes = Placement.Select(row => Math.Log(size[row]));
            var mainPopulation = OrderStatistics.DensestInterval(lnSizes, share: 0.5);
            cutoff = _options.LowScatterFraction * Math.Exp(mainPopulation.Centre);
        }

        Reject(EventFate.LowScatter, "low-scatter", row => size[row] <= cutoff);
        return cutoff;
    }

    private void RejectKnownDebris()
    {
        if (_events.KnownDebris is not { } isDebris || Array.TrueForAll(_kept, row => isDebris[row]))
        {
            return;
        }

        var before = _kept.Length;
        Remove(EventFate.LowScatter, row => isDebris[row]);
        if (_kept.Length < before)
        {
            AddNote(
                "mostly-debris",
                $"{100.0 * (before - _kept.Length) / before:F0}% of the events are far smaller than the cells of the other tubes, "
                    + "and were removed as debris. Check in the figure of the cleaning that they are no cells."
            );
        }
    }

    private double? RejectDoublets()
    {
        if (_options.DoubletCentre == DoubletCentre.Off)
        {
            return null;
        }

        if (_events is not { Size: { } area, SizeHeight: { } height })
        {
            AddNote(
                "doublet-gate-skipped",
                "Doublets were not removed, because that needs both a size and a size height channel."
            );
            return null;
        }

        if (_kept.Length == 0)
        {
            return null;
        }

        var centre =
            _options.DoubletCentre == DoubletCentre.One ? 1 : Placement.Select(row => area[row] / height[row]).Median();
        var trend = new SingletTrend(Intercept: Math.Log(centre), Slope: 1, Spread: 0);
        if (_options.DoubletCentre == DoubletCentre.Trend)
        {
            var rows = OrderStatistics.EvenSample(_kept, PlacementEvents / 5);
            trend = SingletTrend.Of(rows.Select(row => (area[row], height[row])));
        }

        bool Strays(double excess) =>
            Math.Abs(excess) > SingletReach * trend.Spread
            && Math.Abs(Math.Exp(excess) - 1) > _options.DoubletTolerance;
        Reject(EventFate.Doublet, "doublet", row => Strays(trend.Excess(area[row], height[row])));
        if (SingletReach * trend.Spread > DoubletExcess)
        {
            AddNote(
                "doublets-unresolved",
                "Area and height scatter too much to tell most doublets from single cells, so any doublets stay in."
            );
        }

        return centre;
    }

    private void RejectOutliers()
    {
        if (_options.OutlierFeatures == OutlierFeatures.None)
        {
            return;
        }

        if (_kept.Length < CleaningOptions.FewestTrainingEvents)
        {
            AddNote(
                "outlier-gate-skipped",
                "Outliers were not removed: "
                    + $"{_kept.Length} events remain, and that needs {CleaningOptions.FewestTrainingEvents}."
            );
            return;
        }

        var features = _events.ScatterFeatures();
        if (_options.OutlierFeatures == OutlierFeatures.ScatterAndFluorescence)
        {
            features.Add(FluorescenceFeature());
        }

        if (OutlierGate.Find(features, _kept, _fates.Length, _options) is { } outliers)
        {
            Reject(EventFate.Outlier, "outlier", outliers.Get);
        }
        else
        {
            AddNote(
                "outlier-gate-skipped",
                "Outliers were not removed, because there is no scatter channel that varies."
            );
        }
    }

    private Func<int, double> FluorescenceFeature()
    {
        var values = _events.Fluorescence;
        if (_kept.All(row => values[row] > 0))
        {
            return row => Math.Log(values[row]);
        }

        var scale = OrderStatistics.LinearRange(Array.ConvertAll(Placement, row => values[row]));
        return row => Math.Asinh(values[row] / scale);
    }

    private void Remove(EventFate fate, Func<int, bool> fails)
    {
        var after = 0;
        foreach (var row in _kept)
        {
            if (fails(row))
            {
                _fates[row] = fate;
            }
            else
            {
                _kept[after] = row;
                after++;
            }
        }

        Array.Resize(ref _kept, after);
    }

    private void Reject(EventFate fate, string gate, Func<int, bool> fails)
    {
        var before = _kept.Length;
        var signalBefore = MeanSignal();
        Remove(fate, fails);
        var after = _kept.Length;
        var removed = before - after;
        if (removed > after)
        {
            AddNote(
                "gate-removed-most",
                $"The {gate} gate removed {removed} of the {before} events that reached it. "
                    + "Check its settings and the channels."
            );
        }
        else if (removed > NotableShare * before && fate != EventFate.ClogOrDrift)
        {
            AddNote(
                "gate-removed-many",
                $"The {gate} gate removed {100.0 * removed / before:F0}% of the events that reached it. "
                    + "Check in the figure of the cleaning that they are no cells."
            );
        }
        else if (removed > 0 && fate is not (EventFate.Invalid or EventFate.LowScatter))
        {
            NoteShift(gate, shift: (MeanSignal().Mean - signalBefore.Mean) / signalBefore.Magnitude);
        }
    }

    private void NoteShift(string gate, double shift)
    {
        if (Math.Abs(shift) > NotableShift)
        {
            var moved = shift < 0 ? "lowered" : "raised";
            AddNote(
                "gate-shifts-mean",
                $"The {gate} gate {moved} the mean fluorescence by {100 * Math.Abs(shift):F0}%. "
                    + "Check in the figure of the cleaning that it removed no cells."
            );
        }
    }

    private void AddNote(string code, string message) => _notes.Add(new Note(code, message));

    /// <summary>
    /// With a few very bright events capped. The mean magnitude gives a scale even to a mean near zero.
    /// </summary>
    private (double Mean, double Magnitude) MeanSignal()
    {
        var sum = 0.0;
        var sumOfMagnitudes = 0.0;
        foreach (var row in _kept)
        {
            var value = Math.Clamp(_events.Fluorescence[row], -_signalCap, _signalCap);
            sum += value;
            sumOfMagnitudes += Math.Abs(value);
        }

        return (sum / _kept.Length, sumOfMagnitudes / _kept.Length);
    }
}
