using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that judge each cell against cells of its own size.</summary>
internal sealed class SizePlan
{
    /// <param name="tubes">As cleaning left them.</param>
    public SizePlan(TaskGraph graph, string name, RunParameters parameters, IReadOnlyList<Tube> tubes)
    {
        var channels = parameters.Experiment.Channels;
        var (ground, known) = parameters.Model.SizingBeforeData(parameters.Experiment);
        Known = known;
        if (known == Sizing.Cycle)
        {
            Tubes = tubes;
            Sources = new SizeSources(ground, Channels: [], Choice: null, Regressions: []);
            return;
        }

        List<(Tube Tube, StoredRegression Regression)> slopes = [];
        foreach (var tube in tubes)
        {
            var settings = tube.Settings;
            var measuring = new MeasureSize(settings.Cells!, settings.Control!, settings.Simulator.Instrument!);
            slopes.Add((tube, graph.Make($"{name}/{tube.Sample.Name}/slope", measuring)));
        }

        var byCondition = slopes.ToLookup(slope => slope.Tube.Sample.Condition, slope => slope.Regression);
        var conditions = byCondition.Select(condition => condition.Key).ToList();
        var choosing = new ChooseSize(
            [.. byCondition.Select(samples => samples.ToArray())],
            Insists: known is not null
        );
        var choice = graph.Make(name, choosing);

        List<Tube> divided = [];
        foreach (var (tube, regression) in slopes)
        {
            var settings = tube.Settings;
            var dividing = new DivideBySize(
                settings.Cells!,
                settings.Control!,
                settings.Simulator.Instrument!.Background,
                regression,
                Reference: byCondition[tube.Sample.Condition].First(),
                choice.ExponentsOf(conditions.IndexOf(tube.Sample.Condition))
            );
            var division = graph.Make($"{name}/{settings.Name}/cells", dividing);
            divided.Add(Divided(tube, division, choice));
        }

        Tubes = divided;
        var regressions = byCondition.Select(condition => new Named<IReadOnlyList<StoredRegression>>(
            condition.Key,
            [.. condition]
        ));
        Sources = new SizeSources(ground, channels.ForSize(), choice, [.. regressions]);
    }

    /// <summary>Null where the data decide.</summary>
    public Sizing? Known { get; }

    /// <summary>As they are fitted.</summary>
    public IReadOnlyList<Tube> Tubes { get; }

    public SizeSources Sources { get; }

    /// <summary>The tube with the division's cells, control and autofluorescence in place of its own.</summary>
    private static Tube Divided(Tube tube, StoredDivision division, StoredSizeChoice choice)
    {
        var instrument = tube.Settings.Simulator.Instrument! with { Background = division.Background };
        var isSettled = tube.Settings.Simulator.Culture.Differences.Size == Sizing.Scatter;
        var simulator = tube.Settings.Simulator with
        {
            Size = isSettled ? null : choice.Sizing,
            Instrument = instrument,
        };
        var settings = tube.Settings with { Cells = division.Cells, Control = division.Control, Simulator = simulator };
        return tube with { Settings = settings, Division = division };
    }
}
