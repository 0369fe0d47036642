using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>The gates, in order. Each sees only the events that the earlier ones kept.</summary>
public sealed class EventCleaner
{
    /// <summary>Enough events to place a gate to well under 1%, however large the sample.</summary>
    private const int PlacementEvents = 100_000;

    private const double NotableUnsteady = 0.05,
        NotableShare = 0.2,
        NotableShift = 0.1;

    /// <summary>In SDs about the trend; and what a doublet adds to ln area at the least.</summary>
    private const double SingletReach = 3,
        DoubletExcess = 0.5;

    private readonly EventColumns _events;
    private readonly CleaningOptions _options;
    private readonly EventFate[] _fates;
    private readonly List<Note> _notes = [];
    private readonly double _cap;
    private int[] _kept;

    private EventCleaner(EventColumns events, CleaningOptions options)
    {
        _events = events;
        _options = options;
        _fates = new EventFate[events.Count];
        _kept = [.. Enumerable.Range(0, events.Count)];
        _cap = OrderStatistics
            .EvenSample(_kept, 5000)
            .Select(row => Math.Abs(events.Fluorescence[row]))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Quantile(0.99);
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
        return new(_fates, _notes, cutoff, ratio);
    }

    private void RejectUnsteady()
    {
        var before = _kept.Length;
        Reject(EventFate.ClogOrDrift, "time", row => _events.Unsteady?[row] == true);
        if (before - _kept.Length > NotableUnsteady * before)
        {
            _notes.Add(
                new(
                    "clog-or-drift",
                    $"{100.0 * (before - _kept.Length) / before:F0}% of the events were removed because the flow rate or the signal changed during acquisition. Check the instrument."
                )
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
            _notes.Add(new("low-scatter-gate-skipped", "Debris was not removed, because there is no size channel."));
            return null;
        }

        var cutoff =
            _options.LowScatter == LowScatterRule.Absolute
                ? _options.LowScatterValue
                : _options.LowScatterFraction
                    * Math.Exp(
                        OrderStatistics.DensestInterval(Placement.Select(row => Math.Log(size[row])), 0.5).Centre
                    );
        Reject(EventFate.LowScatter, "low-scatter", row => size[row] <= cutoff);
        return cutoff;
    }

    private double? RejectDoublets()
    {
        if (_events is not { Size: { } area, SizeHeight: { } height })
        {
            _notes.Add(
                new(
                    "doublet-gate-skipped",
                    "Doublets were not removed, because that needs both a size and a size height channel."
                )
            );
            return null;
        }

        if (_kept.Length == 0)
        {
            return null;
        }

        var centre =
            _options.DoubletCentre == DoubletCentre.One ? 1 : Placement.Select(row => area[row] / height[row]).Median();
        var trend =
            _options.DoubletCentre == DoubletCentre.Trend
                ? SingletTrend.Of(
                    OrderStatistics.EvenSample(_kept, PlacementEvents / 5).Select(row => (area[row], height[row]))
                )
                : new(Math.Log(centre), Slope: 1, Spread: 0);
        bool Strays(double excess) =>
            Math.Abs(excess) > SingletReach * trend.Spread
            && Math.Abs(Math.Exp(excess) - 1) > _options.DoubletTolerance;
        Reject(EventFate.Doublet, "doublet", row => Strays(trend.Excess(area[row], height[row])));
        if (SingletReach * trend.Spread > DoubletExcess)
        {
            _notes.Add(
                new(
                    "doublets-unresolved",
                    "Area and height scatter too much to tell most doublets from single cells, so any doublets stay in."
                )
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
            _notes.Add(
                new(
                    "outlier-gate-skipped",
                    $"Outliers were not removed: {_kept.Length} events remain, and that needs {CleaningOptions.FewestTrainingEvents}."
                )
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
            _notes.Add(
                new(
                    "outlier-gate-skipped",
                    "Outliers were not removed, because there is no scatter channel that varies."
                )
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

    private void Reject(EventFate fate, string gate, Func<int, bool> fails)
    {
        var (before, after, mean) = (_kept.Length, 0, MeanSignal());
        foreach (var row in _kept)
        {
            if (fails(row))
            {
                _fates[row] = fate;
            }
            else
            {
                _kept[after++] = row;
            }
        }

        Array.Resize(ref _kept, after);
        if (after < before - after)
        {
            _notes.Add(
                new(
                    "gate-removed-most",
                    $"The {gate} gate removed {before - after} of the {before} events that reached it. Check its settings and the channels."
                )
            );
        }
        else if (before - after > NotableShare * before && fate != EventFate.ClogOrDrift)
        {
            _notes.Add(
                new(
                    "gate-removed-many",
                    $"The {gate} gate removed {100.0 * (before - after) / before:F0}% of the events that reached it. Check in the figure of the cleaning that they are no cells."
                )
            );
        }
        else if (
            fate is not (EventFate.Invalid or EventFate.LowScatter)
            && after < before
            && (MeanSignal().Mean - mean.Mean) / mean.Size is var shift
            && Math.Abs(shift) > NotableShift
        )
        {
            _notes.Add(
                new(
                    "gate-shifts-mean",
                    $"The {gate} gate {(shift < 0 ? "lowered" : "raised")} the mean fluorescence by {100 * Math.Abs(shift):F0}%. Check in the figure of the cleaning that it removed no cells."
                )
            );
        }
    }

    /// <summary>With a few very bright events capped. The size of the readings stands in for a mean near zero.</summary>
    private (double Mean, double Size) MeanSignal()
    {
        double sum = 0,
            size = 0;
        foreach (var row in _kept)
        {
            var value = Math.Clamp(_events.Fluorescence[row], -_cap, _cap);
            (sum, size) = (sum + value, size + Math.Abs(value));
        }

        return (sum / _kept.Length, size / _kept.Length);
    }
}
