using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Laws;

/// <summary>The samples' responses under a fitted background. They are computed once, if any candidate asks.</summary>
internal sealed class FittedResponses(IReadOnlyList<Sample> samples)
{
    private readonly Lock _lock = new();
    private (FittedBackground Background, StretchedResponse[] Responses)? _known;

    public StretchedResponse[] For(FittedBackground background)
    {
        lock (_lock)
        {
            if (_known?.Background != background)
            {
                _known = (background, Compute(background));
            }

            return _known.Value.Responses;
        }
    }

    /// <summary>
    /// Each sample's control is matched to its own cells. Without a control, one response serves all.
    /// </summary>
    private StretchedResponse[] Compute(FittedBackground background)
    {
        StretchedResponse Over(IReadOnlyList<Sample> some)
        {
            var highest = some.Max(sample => sample.Cells.Bins.Edges[^1]) / FittedBackground.LeastStretch;
            return new StretchedResponse(background.Reference(some[0].Cells.Simulator.Detector), highest);
        }

        return background.Guess is null
            ? [.. samples.Select(sample => Over([sample]))]
            : [.. Enumerable.Repeat(Over(samples), samples.Count)];
    }
}
