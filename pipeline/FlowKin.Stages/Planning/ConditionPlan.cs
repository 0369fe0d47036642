using FlowKin.Engine;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Planning;

/// <summary>A condition's settings, with the inputs that <see cref="ConditionSettings"/> loads it from.</summary>
/// <param name="Instrument">The simulator's inputs.</param>
/// <param name="PriorSource">The ABC task, where that gives the prior.</param>
internal sealed record ConditionPlan(ConditionSettings Settings, Inputs Instrument, TaskInput? Cells, TaskNode? PriorSource = null)
{
    public string Name => Settings.Name;

    public Inputs ForPrior => new Inputs().WithTask(Roles.Of(Name) + "abc", PriorSource);

    public Inputs ForSimulating => ForPrior.With(Instrument, Roles.Of(Name));

    public Inputs ForFitting => ForSimulating.With(Roles.Of(Name) + "cells", Cells);

    public static Inputs All(IEnumerable<ConditionPlan> conditions, Func<ConditionPlan, Inputs> inputs) =>
        Inputs.Of(conditions.SelectMany(inputs));
}
