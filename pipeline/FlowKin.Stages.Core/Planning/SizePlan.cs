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
        (var ground, Known) = parameters.Model.SizingBeforeData(channels);
        if (Known == Sizing.Cycle)
        {
            (Tubes, Sources) = (tubes, new(ground, [], null, []));
            return;
        }

        var slopes = tubes
            .Select(tube =>
                (
                    Tube: tube,
                    Regression: graph.Make(
                        $"{name}/{tube.Sample.Name}/slope",
                        new MeasureSize(
                            tube.Settings.Cells!,
                            tube.Settings.Control!,
                            tube.Settings.Simulator.Instrument!
                        )
                    )
                )
            )
            .ToArray();
        var choice = graph.Make(
            name,
            new ChooseSize([.. slopes.Select(own => own.Regression)], Insists: Known is not null)
        );
        var byCondition = slopes.ToLookup(own => own.Tube.Sample.Condition, own => own.Regression);
        Tubes =
        [
            .. slopes.Select(slope =>
            {
                var (own, course) = (slope.Tube.Settings, byCondition[slope.Tube.Sample.Condition]);
                var division = graph.Make(
                    $"{name}/{own.Name}/cells",
                    new DivideBySize(
                        own.Cells!,
                        own.Control!,
                        own.Simulator.Instrument!.Background,
                        slope.Regression,
                        [.. course],
                        choice
                    )
                );
                var simulator = own.Simulator with
                {
                    Size = choice.Sizing,
                    Instrument = own.Simulator.Instrument with { Background = division.Background },
                };
                return slope.Tube with
                {
                    Settings = own with { Cells = division.Cells, Control = division.Control, Simulator = simulator },
                    Division = division,
                };
            }),
        ];
        Sources = new(
            ground,
            channels.ForSize(),
            choice,
            [.. byCondition.Select(own => new Named<IReadOnlyList<StoredRegression>>(own.Key, [.. own]))]
        );
    }

    /// <summary>Null where the data decide.</summary>
    public Sizing? Known { get; }

    /// <summary>As they are fitted.</summary>
    public IReadOnlyList<Tube> Tubes { get; }

    public SizeSources Sources { get; }
}
