using FlowKin.Engine;
using FlowKin.Kinetics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that judge each cell against cells of its own size.</summary>
internal sealed class SizePlan
{
    /// <param name="conditions">As cleaning left them.</param>
    public SizePlan(TaskGraph graph, string name, RunParameters parameters, IReadOnlyList<ConditionSettings> conditions)
    {
        var (asked, channels) = (parameters.Model.Size!.Value, parameters.Experiment.Channels);
        var ground = asked != SizeSetting.Auto ? SizeGround.Named
            : parameters.Model.Sampling == Sampling.Lineage ? SizeGround.Lineage
            : channels.ForSize().Count == 0 ? SizeGround.NoScatter
            : SizeGround.Measured;
        if (asked != SizeSetting.Scatter && ground != SizeGround.Measured)
        {
            (Conditions, Sources) = (conditions, new(ground, [], null, []));
            return;
        }

        StoredRegression[] regressions = [.. conditions.Select(own => graph.Make($"{name}/{own.Name}/slope", new MeasureSize(own.Cells!, own.Control!, own.Simulator.Instrument!)))];
        var choice = graph.Make(name, new ChooseSize(regressions, Insists: asked == SizeSetting.Scatter));
        Divisions = [.. conditions.Zip(regressions, (own, regression) =>
            graph.Make($"{name}/{own.Name}/cells", new DivideBySize(own.Cells!, own.Control!, own.Simulator.Instrument!.Background, regression, choice)))];
        Conditions = [.. conditions.Zip(Divisions, (own, division) => own with
        {
            Cells = division.Cells,
            Control = division.Control,
            Simulator = own.Simulator with { Size = choice.Sizing, Instrument = own.Simulator.Instrument! with { Background = division.Background } },
        })];
        Sources = new(ground, channels.ForSize(), choice, regressions);
    }

    /// <summary>As they are fitted.</summary>
    public IReadOnlyList<ConditionSettings> Conditions { get; }

    /// <summary>Empty where scatter is not looked at.</summary>
    public IReadOnlyList<StoredDivision> Divisions { get; } = [];

    public SizeSources Sources { get; }
}
