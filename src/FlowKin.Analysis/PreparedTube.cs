using FlowKin.Cytometry;
using FlowKin.Cytometry.Sizes;
using FlowKin.Fitting;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using static System.FormattableString;

namespace FlowKin.Analysis;

/// <summary>A tube's cells as they are fitted: gated, and divided by their sizes where scatter shows those.</summary>
/// <param name="Control">The control's readings as they compare with the cells, in rising order.</param>
internal sealed record PreparedTube(double[] Cells, double[] Control, Autofluorescence Background, Sizing Sizing)
{
    private const int FewestCells = 100;
    private const int FewestLevels = 10;

    public static PreparedTube Of(EventColumns tube, EventColumns control, TubeOptions options, Rng random)
    {
        RequireSameScatter(tube, control);
        var cells = Gated("tube", tube, options);
        var controlCells = Gated("control", control, options);
        var dropsNonPositive = options.Cleaning.NonPositiveFluorescence == NonPositiveFluorescence.Drop;
        var readings = dropsNonPositive ? Readings.Positive : Readings.AnySign;
        if (ExponentsOfSize(cells, controlCells) is not { } exponents)
        {
            var asMeasured = Autofluorescence.Fit(controlCells.Readings, readings);
            return new PreparedTube(cells.Readings, [.. controlCells.Readings.Order()], asMeasured, Sizing.Cycle);
        }

        var division = SizeDivision.Of(cells, controlCells, exponents, random, staysPositive: dropsNonPositive);
        var background = Autofluorescence.Fit(division.Control, readings) with { Cells = division.ControlCells };
        return new PreparedTube(division.Cells, division.ComparableControl(), background, Sizing.Scatter);
    }

    private static void RequireSameScatter(EventColumns tube, EventColumns control)
    {
        var sizeAgrees = (tube.Size is null) == (control.Size is null);
        var granularityAgrees = (tube.Granularity is null) == (control.Granularity is null);
        CytometryException.Require(
            sizeAgrees && granularityAgrees,
            "The tube and the control have different scatter channels. Give Size and Granularity to both, or neither."
        );
    }

    private static SizedSample Gated(string name, EventColumns events, TubeOptions options)
    {
        var gates = EventCleaner.Clean(events, options.Cleaning);
        var readings = gates.Kept(events.Fluorescence);
        var levels = readings.Distinct().Count();
        CytometryException.Require(
            readings.Length >= FewestCells && levels >= FewestLevels,
            Invariant($"The gates keep {readings.Length} of the {name}'s {events.Count} events, ")
                + Invariant($"with {levels} different fluorescence values. ")
                + Invariant($"A fit needs {FewestCells} events and {FewestLevels} values.")
        );

        double[]?[] scatter = [events.Size, events.Granularity];
        var logScatter = scatter.OfType<double[]>().Select(channel => Array.ConvertAll(gates.Kept(channel), Math.Log));
        var saturated = Array.ConvertAll(readings, reading => reading >= options.Ceiling);
        return new SizedSample(readings, [.. logScatter], saturated);
    }

    /// <summary>Null where scatter says too little of the signal.</summary>
    private static double[]? ExponentsOfSize(SizedSample cells, SizedSample control)
    {
        if (cells.Scatter.Length == 0)
        {
            return null;
        }

        SizeRegression[] regressions = [SizeRegression.Of(cells, control, gain: 1)];
        var choice = SizeChoice.Of(regressions);
        return choice.ScatterExplains ? choice.ExponentsOf(regressions) : null;
    }
}
